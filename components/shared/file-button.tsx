interface Props {
  label: string;
  onFile(file: File): void;
}

export function FileButton({ label, onFile }: Props) {
  return (
    <label class="button file-button">
      {label}
      <input
        type="file"
        class="visually-hidden"
        onChange={({ currentTarget: input }) => {
          const file = input.files?.[0];
          // Lets the same file be chosen again.
          input.value = '';
          if (file) onFile(file);
        }}
      />
    </label>
  );
}

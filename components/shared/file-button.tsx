interface Props {
  label: string;
  isMultiple?: boolean;
  onFile(...files: [File, ...File[]]): void;
}

export function FileButton({ label, isMultiple, onFile }: Props) {
  return (
    <label class="button file-button">
      {label}
      <input
        type="file"
        multiple={isMultiple}
        class="visually-hidden"
        onChange={({ currentTarget: input }) => {
          const [file, ...more] = Array.from(input.files ?? []);
          // Lets the same file be chosen again.
          input.value = '';
          if (file) onFile(file, ...more);
        }}
      />
    </label>
  );
}

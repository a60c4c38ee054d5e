import { errorMessage } from '../../text/format';
import {
  changeDraft,
  type Draft,
  emptyDraft,
  readDraft,
  type SetAsideText,
} from '../storage/drafts';

export interface DraftState {
  text: string | null;
  setAside: SetAsideText[];
  /** This tab holds text that the store does not. */
  isUnsaved: boolean;
  error?: string;
}

/**
 * One tab's hold on a site's draft. Every edit is saved at once, and tabs follow each other.
 *
 * Invariant: a save replaces only the revision that this tab last saw. Any other text that it
 * finds in the store is set aside, never overwritten.
 */
export class DraftSession {
  state: DraftState = { text: null, setAside: [], isUnsaved: false };
  private revision = '';
  private keepsReplacedText = false;
  private isSaving = false;
  private neverStored: SetAsideText[] = [];
  private readonly channel: BroadcastChannel | undefined;
  private memory: Draft;

  /** Without `onDisk`, for a private window, the draft lives only as long as the tab. */
  constructor(
    private readonly origin: string,
    private readonly onDisk: boolean,
    private readonly onChange: (state: DraftState) => void,
  ) {
    this.memory = emptyDraft(origin);
    this.channel = onDisk ? new BroadcastChannel(`draft ${origin}`) : undefined;
    this.channel?.addEventListener('message', () => void this.load());
  }

  async load(): Promise<void> {
    try {
      const seen = this.revision;
      const { text, revision, setAside } = this.onDisk ? await readDraft(this.origin) : this.memory;
      if (this.state.isUnsaved || seen !== this.revision) return;
      this.revision = revision;
      this.publish({ text, setAside });
    } catch (error) {
      this.publish({ error: errorMessage(error) });
    }
  }

  /** `null` discards the draft. */
  edit(text: string | null): Promise<void> {
    this.publish({ text, isUnsaved: true });
    return this.save();
  }

  /** Like `edit`, but the present draft is set aside. */
  replace(text: string): Promise<void> {
    const { text: present, isUnsaved, setAside } = this.state;
    this.keepsReplacedText = true;
    // The store does not hold this one yet, and may never.
    if (isUnsaved && present && present !== text) {
      const replaced = { text: present, savedAt: Date.now() };
      this.neverStored.push(replaced);
      this.publish({ setAside: [replaced, ...setAside] });
    }
    return this.edit(text);
  }

  async dismiss({ text }: SetAsideText): Promise<void> {
    const { setAside } = await this.change((stored) => ({
      ...stored,
      setAside: stored.setAside.filter((other) => other.text !== text),
    }));
    this.publish({ setAside });
  }

  close(): void {
    this.channel?.close();
  }

  /** One write at a time; edits made meanwhile go into the next. */
  private async save(): Promise<void> {
    if (this.isSaving) return;
    this.isSaving = true;
    try {
      while (this.state.isUnsaved) {
        const { text } = this.state;
        const keep = this.keepsReplacedText;
        this.keepsReplacedText = false;
        const more = [...this.neverStored];
        const saved = await this.change((stored) =>
          withText(
            { ...stored, setAside: [...more, ...stored.setAside] },
            text,
            keep || stored.revision !== this.revision,
          ),
        );
        this.neverStored = this.neverStored.slice(more.length);
        this.revision = saved.revision;
        this.publish({
          setAside: saved.setAside,
          isUnsaved: this.state.text !== text,
          error: undefined,
        });
      }
    } catch (error) {
      this.keepsReplacedText = true;
      this.publish({ error: errorMessage(error) });
    } finally {
      this.isSaving = false;
    }
  }

  private async change(change: (stored: Draft) => Draft): Promise<Draft> {
    this.memory = this.onDisk ? await changeDraft(this.origin, change) : change(this.memory);
    this.channel?.postMessage(null);
    return this.memory;
  }

  private publish(change: Partial<DraftState>): void {
    this.state = { ...this.state, ...change };
    this.onChange(this.state);
  }
}

function withText(stored: Draft, text: string | null, keepStoredText: boolean): Draft {
  const kept =
    keepStoredText && stored.text ? [{ text: stored.text, savedAt: stored.savedAt }] : [];
  const others = stored.setAside.filter((old) => old.text !== kept[0]?.text);
  const setAside = [...kept, ...others].filter((old) => old.text !== text);
  return { ...stored, text, setAside, revision: crypto.randomUUID(), savedAt: Date.now() };
}

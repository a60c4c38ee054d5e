import type { ComponentChildren } from 'preact';
import type { Notice } from '../../lib/site/site-notice';
import type { Tone } from './status-look';

interface Props {
  notice: Notice;
  tone?: Tone;
  children?: ComponentChildren;
}

export function NoticeBox({ notice, tone = 'neutral', children }: Props) {
  return (
    <div class={`notice callout stack ${tone}`}>
      <p>
        {notice.sentence} <span class="muted">{notice.nextStep}</span>
      </p>
      {children}
    </div>
  );
}

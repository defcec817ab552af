import { byId, create } from './dom.ts';

export function enableCopying(): void {
  const { assumedOrigin } = document.documentElement.dataset;
  for (const command of document.querySelectorAll('[data-command]')) {
    if (assumedOrigin)
      command.textContent = command.textContent.replaceAll(assumedOrigin, location.origin);
  }
  for (const block of document.querySelectorAll('.prose pre:not([data-diagram])')) {
    const frame = create('div', { className: 'code-frame' });
    block.replaceWith(frame);
    frame.append(block, create('button', { type: 'button', className: 'copy' }, 'Copy'));
  }
  for (const button of document.querySelectorAll('button.copy')) {
    button.addEventListener('click', () => copy(button));
  }
}

async function copy(button: Element): Promise<void> {
  const source = button.previousElementSibling as Element;
  let copied = true;
  try {
    await navigator.clipboard.writeText(source.textContent);
  } catch {
    // A site served over plain http has no clipboard API.
    getSelection()?.selectAllChildren(source);
    copied = document.execCommand('copy');
  }
  button.textContent = byId('Announcer').textContent = copied ? 'Copied' : 'Selected';
  setTimeout(() => {
    button.textContent = 'Copy';
    byId('Announcer').textContent = '';
  }, 2000);
}

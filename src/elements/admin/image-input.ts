import { html, type TemplateResult } from 'lit';

export interface ImageInput {
  id: string;
  label: string;
  hint: string;
  isBusy: boolean;
  onChoose(file: File): Promise<unknown>;
}

/** A file input that uploads at once. It has no name, since it is no part of what its form saves. */
export function imageInput({ id, label, hint, isBusy, onChoose }: ImageInput): TemplateResult {
  const choose = async ({ target }: Event & { target: HTMLInputElement }) => {
    const file = target.files?.[0];

    if (file) {
      await onChoose(file);
      // Or the same file could not be chosen again once it has been corrected.
      target.value = '';
    }
  };

  return html`
    <div class="field" part="field">
      <label for=${id} part="label">${label}</label>
      <input
        id=${id}
        type="file"
        part="input"
        accept="image/png, image/jpeg, image/webp, image/gif"
        aria-describedby="${id}-hint"
        @click=${(event: Event) => isBusy && event.preventDefault()}
        @change=${choose}
      />
      <div id="${id}-hint" class="hint">${hint}</div>
      ${isBusy ? html`<progress aria-label=${label}></progress>` : undefined}
    </div>
  `;
}

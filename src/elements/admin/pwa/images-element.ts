import { css, html, type CSSResultGroup, type TemplateResult } from 'lit';
import { property } from 'lit/decorators.js';
import type { PwaKit, StoredImage } from '../../../contract/pwa.js';
import { button } from '../../kit/button.js';
import { msg, str } from '../../kit/texts.js';
import { AdminElement } from '../admin-element.js';
import { imageInput } from '../image-input.js';

const styles = css`
  .gallery {
    display: flex;
    flex-wrap: wrap;
    gap: var(--_4);
    padding: 0;
    list-style: none;
  }

  .gallery li {
    display: grid;
    justify-items: center;
    gap: var(--_1);
  }

  img {
    width: auto;
    max-width: 100%;
    height: 96px;
    border: 1px solid var(--_line);
    border-radius: var(--_radius);
    object-fit: contain;
  }

  .icons img {
    height: 64px;
  }

  .icons .icon-192 {
    border-color: transparent;
    border-radius: 0;
  }

  .maskable-192 {
    border-radius: 50%;
  }

  .apple-180 {
    border-radius: 22%;
  }
`;

/** The app's icon in the shapes that devices give it, and its screenshots. */
export class PwaImagesElement extends AdminElement {
  static override styles: CSSResultGroup = [AdminElement.styles, styles];

  @property({ attribute: false }) kit!: PwaKit;

  protected renderFor(): TemplateResult {
    const { icons, screenshots } = this.kit;
    const doomed = screenshots.findIndex(({ id }) => id === this.open);

    const question = () =>
      this.renderQuestion({
        text: msg(str`Remove screenshot ${doomed + 1}?`),
        label: msg('Remove screenshot'),
        confirm: () =>
          this.save(
            () => this.administer('DELETE', `${this.merchantPath}/pwa/screenshots/${this.open}`),
            msg('The screenshot is removed.'),
          ),
      });

    const body = html`
      ${doomed < 0 ? this.action.renderProblem() : undefined}
      ${this.#renderInput('icon', msg('Icon'), msg('Square, and best at 512 pixels or more. Every size is made from it.'))}
      ${icons.length > 0 ? shapesOf(icons) : undefined}
      ${this.#renderInput('screenshots', msg('Add a screenshot'), msg('Up to 8: wide for desktops, narrow for phones.'))}
      <ul class="gallery" ?hidden=${screenshots.length === 0}>
        ${screenshots.map((screenshot, index) => this.#renderScreenshot(screenshot, index + 1))}
      </ul>
      ${doomed < 0 ? undefined : question()}
    `;

    return this.renderSection({
      title: msg('Icon and screenshots'),
      description: msg('PNG, JPEG, WebP or GIF, of at most 5 MiB.'),
      body,
    });
  }

  #renderInput(id: string, label: string, hint: string): TemplateResult | undefined {
    const onChoose = (file: File) => this.uploadImage(id, `${this.merchantPath}/pwa/${id}`, file);

    return this.may('update', 'settings')
      ? imageInput({ id, label, hint, isBusy: this.action.busy === id, onChoose })
      : undefined;
  }

  #renderScreenshot({ id, url }: StoredImage, number: number): TemplateResult {
    const remove = button({ kind: 'link', label: msg('Remove'), onClick: () => this.show(id) });

    return html`<li>
      <img src=${url} alt=${msg(str`Screenshot ${number}`)} />${this.may('update', 'settings') ? remove : undefined}
    </li>`;
  }
}

function shapesOf(icons: StoredImage[]): TemplateResult {
  const shapes = { 'icon-192': msg('Desktop'), 'maskable-192': msg('Android'), 'apple-180': msg('iOS') };

  const draw = ([shape, label]: [string, string]) =>
    html`<li class="hint">
      <img class=${shape} src=${icons.find(({ name }) => name === `${shape}.png`)?.url ?? ''} alt="" />${label}
    </li>`;

  return html`<ul class="gallery icons">
    ${Object.entries(shapes).map(draw)}
  </ul>`;
}

import { css } from 'lit';

export const verifyStyles = css`
  .root {
    --_slide: 12px;
  }

  .root:dir(rtl) {
    --_slide: -12px;
  }

  .panel {
    display: grid;
    grid-template-columns: minmax(0, 1fr);
    gap: var(--_4);
    width: 400px;
    max-width: 100%;
    margin-inline: auto;
    padding: var(--_6);
    border: 1px solid var(--_line);
    border-radius: calc(var(--_radius) * 2);
    background: var(--_surface);
    color: var(--_text);
    font: var(--_text-m) / 1.45 var(--_font);
    animation: slide 160ms ease-out;
  }

  :host([transition='fade']) .panel {
    animation-name: fade;
  }

  .turned {
    display: block;
    animation: fade 160ms ease-out;
  }

  :host(:not([transition='fade'])) .turned {
    animation-name: slide-back;
  }

  .heading {
    display: grid;
    justify-items: center;
    gap: var(--_1);
    text-align: center;
  }

  .back {
    display: flex;
  }

  .title {
    font-size: var(--_text-xl);
    font-weight: 650;
  }

  .line {
    gap: var(--_2);
  }

  @keyframes slide {
    from {
      translate: var(--_slide) 0;
      opacity: 0;
    }
  }

  @keyframes slide-back {
    from {
      translate: calc(var(--_slide) * -1) 0;
      opacity: 0;
    }
  }

  @keyframes fade {
    from {
      opacity: 0;
    }
  }
`;

import { html, LitElement } from 'lit';

customElements.define(
  'host-app',
  class extends LitElement {
    firstUpdated() {
      ailita.watch(this.shadowRoot);
    }

    render() {
      return html`
        <ailita-user-button></ailita-user-button>
        <ailita-guard><p>Members only</p></ailita-guard>
      `;
    }
  },
);

document.querySelector('main').append(document.createElement('host-app'));

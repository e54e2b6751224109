import { html, type TemplateResult } from 'lit';
import { create } from 'qrcode';

/** The light border that scanners need, in modules. */
const QUIET_ZONE = 4;

/** Draws a QR code as one path. It is black on white in any theme: not every scanner reads an inverted one. */
export function qrCode(text: string, label: string): TemplateResult {
  const { modules } = create(text, { errorCorrectionLevel: 'M' });
  const side = modules.size + 2 * QUIET_ZONE;

  const squares = [...modules.data].map((isDark, index) => {
    return isDark
      ? `M${(index % modules.size) + QUIET_ZONE} ${Math.floor(index / modules.size) + QUIET_ZONE}h1v1h-1z`
      : '';
  });

  return html`
    <svg class="qr" role="img" aria-label=${label} viewBox="0 0 ${side} ${side}" shape-rendering="crispEdges">
      <rect width=${side} height=${side} fill="#fff" />
      <path d=${squares.join('')} fill="#000" />
    </svg>
  `;
}

import { css, html, type TemplateResult } from 'lit';
import type { Action, Level, Matrix, Resource } from '../../../contract/permissions.js';
import { msg, str } from '../../kit/texts.js';
import { shown } from '../shown-name.js';

const ACTIONS: Action[] = ['create', 'read', 'update', 'delete'];

/** In the order in which a press moves through them. */
const LEVELS: (Level | undefined)[] = [undefined, 1, 2, 0];

const KEYS: Record<string, Level | undefined> = { 0: 0, 1: 1, 2: 2, Delete: undefined, Backspace: undefined };

export interface LevelGrid {
  label: string;
  resources: Resource[];
  levels: Matrix;
  /** The cells that differ from what is saved. */
  changed: Record<string, object>;
  /** Without it the grid is read-only. */
  onChange?: (resource: string, action: Action, level: Level | undefined) => void;
}

/** One role's levels. It is one stop for Tab, and the arrow keys move within it. */
export function levelGrid(grid: LevelGrid): TemplateResult {
  const headings = { create: msg('Create'), read: msg('Read'), update: msg('Update'), delete: msg('Delete') };

  const row = (resource: Resource, index: number) => html`
    <tr>
      <th scope="row">${shown(resource.label ?? resource.key)}</th>
      ${ACTIONS.map((action) => cell(grid, resource, action, headings[action], index === 0 && action === 'create'))}
    </tr>
  `;

  return html`
    <div class="frame">
      <table role="grid" aria-label=${grid.label} aria-describedby="grid-help" @keydown=${move} @focusin=${remember}>
        <thead>
          <tr>
            <th>${msg('Resource')}</th>
            ${ACTIONS.map((action) => html`<th>${headings[action]}</th>`)}
          </tr>
        </thead>
        <tbody>
          ${grid.resources.map(row)}
        </tbody>
      </table>
    </div>
    <p id="grid-help" class="hint" ?hidden=${!grid.onChange}>
      ${msg('Press a cell to change it. By keyboard: arrows move, 1 allows, 2 allows after a step-up, 0 denies, Delete unsets.')}
    </p>
  `;
}

function cell(
  { levels, changed, onChange }: LevelGrid,
  { key, label }: Resource,
  action: Action,
  heading: string,
  isFirst: boolean,
): TemplateResult {
  const level = levels[key]?.[action];
  const text = level === undefined ? msg('Not set') : [msg('Deny'), msg('Allow'), msg('Step-up')][level];
  const next = LEVELS[(LEVELS.indexOf(level) + 1) % LEVELS.length];

  return html`
    <td>
      <button
        type="button"
        class="level level-${level} ${action in Object(changed[key]) ? 'changed' : ''}"
        tabindex=${isFirst ? 0 : -1}
        aria-label=${msg(str`${heading} ${shown(label ?? key)}: ${text}`)}
        aria-disabled=${!onChange}
        @click=${() => onChange?.(key, action, next)}
        @keydown=${(event: KeyboardEvent) => setsLevel(event) && onChange?.(key, action, KEYS[event.key])}
      >
        ${text}
      </button>
    </td>
  `;
}

/** With Control, Alt or Command a digit is the browser's: it resets the zoom, or turns to a tab. */
function setsLevel({ key, ctrlKey, altKey, metaKey }: KeyboardEvent): boolean {
  return key in KEYS && !ctrlKey && !altKey && !metaKey;
}

function cellsOf({ currentTarget }: Event): HTMLElement[] {
  return currentTarget instanceof Element ? [...currentTarget.querySelectorAll('button')] : [];
}

function move(event: KeyboardEvent): void {
  const cells = cellsOf(event);
  const index = cells.findIndex((candidate) => candidate === event.target);
  const width = ACTIONS.length;
  const rowStart = index - (index % width);

  const targets: Record<string, number> = {
    ArrowLeft: Math.max(index - 1, rowStart),
    ArrowRight: Math.min(index + 1, rowStart + width - 1),
    ArrowUp: index - width,
    ArrowDown: index + width,
    Home: event.ctrlKey ? 0 : rowStart,
    End: event.ctrlKey ? cells.length - 1 : rowStart + width - 1,
  };

  const target = targets[event.key];

  if (target !== undefined) {
    event.preventDefault();
    cells[target]?.focus();
  }
}

/** Tab comes back to the cell that was left. */
function remember(event: FocusEvent): void {
  cellsOf(event).forEach((candidate) => (candidate.tabIndex = candidate === event.target ? 0 : -1));
}

export const levelGridStyles = css`
  [role='grid'] td {
    width: 16%;
    padding: 2px;
  }

  [role='grid'] thead th + th {
    padding-inline: 0;
    text-align: center;
  }

  .level {
    width: 100%;
    padding: 0 var(--_1);
    background: color-mix(in srgb, var(--_tone, var(--_surface)) 8%, var(--_surface));
    color: var(--_tone, var(--_muted));
    font-size: var(--_text-s);
    font-weight: 500;
    white-space: nowrap;
    outline-offset: -2px;
  }

  .level[aria-disabled='false'] {
    cursor: pointer;
  }

  .level-0 {
    --_tone: var(--_danger);
  }

  .level-1 {
    --_tone: var(--_success);
  }

  .level-2 {
    --_tone: var(--_text);
  }

  .changed {
    border: 1px dashed;
  }

  /* A resource's name gets a line of its own. */
  @container (max-width: 479px) {
    [role='grid'] tr {
      display: grid;
      grid-template-columns: repeat(4, 1fr);
      align-items: center;
    }

    [role='grid'] th:first-child {
      grid-column: 1 / -1;
      padding-bottom: 0;
    }

    [role='grid'] thead th:first-child {
      display: none;
    }

    [role='grid'] td {
      width: auto;
    }
  }
`;

import { css } from 'lit';

export const adminStyles = css`
  section {
    container-type: inline-size;
  }

  h3 {
    overflow-wrap: anywhere;
  }

  h4 {
    font-size: var(--_text-m);
    font-weight: 600;
  }

  .parts {
    display: grid;
    grid-template-columns: minmax(0, 1fr);
    gap: var(--_6);
  }

  .parts > * + * {
    padding-top: var(--_6);
    border-top: 1px solid var(--_line);
  }

  fieldset > h4:not(:first-child) {
    padding-top: var(--_4);
    border-top: 1px dashed var(--_line);
  }

  fieldset:disabled :is(input, select, textarea) {
    background-color: var(--_tint);
    color: var(--_muted);
  }

  .buttons.start {
    justify-content: start;
    align-items: center;
  }

  .filters {
    display: grid;
    grid-template-columns: repeat(auto-fit, minmax(130px, 1fr));
    gap: var(--_2) var(--_3);
  }

  .filters > :first-child {
    grid-column: span 2;
  }

  .frame {
    position: relative;
    overflow-x: auto;
    border: 1px solid var(--_line);
    border-radius: calc(var(--_radius) * 1.5);
  }

  table {
    width: 100%;
    border-collapse: collapse;
  }

  th,
  td {
    padding: var(--_2) var(--_4);
    font-weight: 400;
    text-align: start;
  }

  thead th {
    height: 40px;
    background: var(--_tint);
    color: var(--_muted);
    font-size: var(--_text-s);
    font-weight: 500;
    white-space: nowrap;
  }

  thead .link {
    color: inherit;
    gap: var(--_1);
  }

  tbody tr {
    border-top: 1px solid var(--_line);
  }

  tbody th,
  tbody .link {
    text-align: start;
    overflow-wrap: anywhere;
  }

  td time {
    white-space: nowrap;
  }

  .badge.bad {
    color: var(--_danger);
  }

  .badge.good {
    color: var(--_success);
  }

  :is(td, dd) > .badge {
    margin: 0;
  }

  .facts {
    display: grid;
    grid-template-columns: repeat(auto-fill, minmax(min(100%, 200px), 1fr));
    gap: var(--_3) var(--_4);
    overflow-wrap: anywhere;
  }

  pre,
  code {
    font:
      var(--_text-s) / 1.6 ui-monospace,
      Menlo,
      Consolas,
      monospace;
    white-space: pre-wrap;
    overflow-wrap: anywhere;
  }

  pre {
    padding: var(--_3);
    border-radius: var(--_radius);
    background: var(--_tint);
  }

  progress {
    display: block;
    width: 100%;
    height: 8px;
    overflow: hidden;
    border: 0;
    border-radius: 4px;
    background: var(--_line);
    appearance: none;
  }

  ::-webkit-progress-bar {
    background: none;
  }

  ::-webkit-progress-value {
    background: var(--_link);
  }

  ::-moz-progress-bar {
    background: var(--_link);
  }

  @container (max-width: 559px) {
    .wide-only {
      display: none;
    }

    th,
    td {
      padding-inline: var(--_2);
    }
  }
`;

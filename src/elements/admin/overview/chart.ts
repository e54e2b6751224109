import { css, html, type TemplateResult } from 'lit';
import type { DayFigures } from '../../../contract/administration.js';
import { msg, str } from '../../kit/texts.js';

type Series = Exclude<keyof DayFigures, 'date'>;

/** Bars for each day. A screen reader gets the same figures as a table. */
export function chart(days: DayFigures[], locale: string): TemplateResult {
  const series: [Series, string][] = [
    ['signIns', msg('Sign-ins')],
    ['failures', msg('Failures')],
    ['newMembers', msg('New members')],
  ];

  const highest = Math.max(1, ...days.flatMap((day) => series.map(([name]) => day[name])));
  const top = Math.ceil(highest / 2) * 2;
  const format = new Intl.DateTimeFormat(locale, { day: 'numeric', month: 'short', timeZone: 'UTC' });
  const dateOf = (day?: DayFigures) => day && format.format(new Date(day.date));

  const column = (day: DayFigures) => html`
    <div class="day" title=${[dateOf(day), ...series.map(([name, label]) => `${label}: ${day[name]}`)].join('\n')}>
      ${series.map(([name]) => html`<i class=${name} .style=${`height: ${day[name] && Math.max((day[name] / top) * 100, 1.5)}%`}></i>`)}
    </div>
  `;

  const row = (day: DayFigures) =>
    html`<tr>
      <th scope="row">${dateOf(day)}</th>
      ${series.map(([name]) => html`<td>${day[name]}</td>`)}
    </tr>`;

  return html`
    <div class="chart hint" aria-hidden="true">
      <div class="legend">${series.map(([name, label]) => html`<span><i class=${name}></i>${label}</span>`)}</div>
      <div class="scale">${[top, top / 2, 0].map((mark) => html`<span>${mark.toLocaleString(locale)}</span>`)}</div>
      <div class="plot">${days.map(column)}</div>
      <div class="dates">${[0, days.length >> 1, -1].map((index) => html`<span>${dateOf(days.at(index))}</span>`)}</div>
    </div>
    <div class="unseen">
      <table aria-label=${msg(str`The last ${days.length} days`)}>
        <tr>
          <th scope="col">${msg('Day')}</th>
          ${series.map(([, label]) => html`<th scope="col">${label}</th>`)}
        </tr>
        ${days.map(row)}
      </table>
    </div>
  `;
}

export const chartStyles = css`
  .chart {
    display: grid;
    grid-template-columns: auto minmax(0, 1fr);
    gap: var(--_2);
  }

  .legend {
    grid-column: 1 / -1;
    display: flex;
    flex-wrap: wrap;
    gap: 0 var(--_4);
    margin-bottom: var(--_2);
  }

  .legend i {
    display: inline-block;
    width: 10px;
    height: 10px;
    margin-inline-end: 6px;
    border-radius: 2px;
  }

  .scale {
    display: grid;
    align-content: space-between;
    margin-block: -9px;
    text-align: end;
  }

  .plot {
    display: flex;
    height: 160px;
    border-block: 1px solid var(--_line);
    background: linear-gradient(var(--_line) 0 0) center / 100% 1px no-repeat;
  }

  .day {
    display: flex;
    flex: 1;
    align-items: end;
    padding-inline: 0.35%;
  }

  .day:hover {
    background: var(--_tint);
  }

  .day i {
    flex: 1;
    border-radius: 2px 2px 0 0;
  }

  .dates {
    grid-column: 2;
    display: flex;
    justify-content: space-between;
  }

  .signIns {
    background: var(--_link);
  }

  .failures {
    background: var(--_danger);
  }

  .newMembers {
    background: var(--_border);
  }

  /* Three series need three colours. */
  i {
    forced-color-adjust: none;
  }
`;

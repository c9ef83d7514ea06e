import { scaleLinear, scaleLog } from 'd3-scale';

/** One instance under `turner`, beside findpath at one width. */
export interface Point {
  length: number;
  exact: boolean;
  ours: { barrier: number; seconds: number };
  findpath: { barrier: number; seconds: number };
}

interface Axis {
  scale: (value: number) => number;
  ticks: number[];
  label: string;
}

const [SIDE, LEFT, TOP, PANEL] = [240, 60, 34, 340];
const BLUE = '#0072B2';

const text = (x: number, y: number, content: string | number, more = 'text-anchor="middle"'): string =>
  `<text x="${x.toFixed(1)}" y="${y.toFixed(1)}" ${more}>${content}</text>`;
const dot = (x: number, y: number, exact: boolean): string =>
  `<circle cx="${x.toFixed(1)}" cy="${y.toFixed(1)}" r="2.4" stroke="${BLUE}" fill="${exact ? BLUE : 'white'}"/>`;

/** Ours along x and findpath along y, on one scale, so that the diagonal is a tie. */
function panel(
  points: Point[],
  measure: 'barrier' | 'seconds',
  { scale, ticks, label }: Axis,
  width: number,
): string {
  return [
    `<path d="M0 0V${SIDE}H${SIDE}" fill="none" stroke="black"/><path d="M0 ${SIDE}L${SIDE} 0" stroke="#999" stroke-dasharray="3 3"/>`,
    ...ticks.flatMap((tick) => [
      `<path d="M${scale(tick).toFixed(1)} ${SIDE}v4M0 ${(SIDE - scale(tick)).toFixed(1)}h-4" stroke="black"/>`,
      text(scale(tick), SIDE + 16, tick),
      text(-7, SIDE - scale(tick) + 4, tick, 'text-anchor="end"'),
    ]),
    text(SIDE / 2, SIDE + 34, `rnabarrier, ${label}`),
    text(
      -SIDE / 2,
      -44,
      `findpath at width ${width}, ${label}`,
      'text-anchor="middle" transform="rotate(-90)"',
    ),
    ...points.map(({ ours, findpath, exact }) =>
      dot(scale(ours[measure]), SIDE - scale(findpath[measure]), exact),
    ),
  ].join('\n');
}

export function plot(points: Point[], width: number): string {
  const both = (measure: 'barrier' | 'seconds'): number[] =>
    points.flatMap(({ ours, findpath }) => [ours[measure], findpath[measure]]);
  const energy = scaleLinear([0, Math.max(...both('barrier'))], [0, SIDE]).nice(5);
  const time = scaleLog([Math.min(...both('seconds')), Math.max(...both('seconds'))], [0, SIDE]).nice();
  const decades = time.ticks().filter((tick) => Number.isInteger(Math.log10(tick)));
  const lengths = points.map((point) => point.length);
  return [
    `<svg xmlns="http://www.w3.org/2000/svg" width="${2 * PANEL}" height="${SIDE + 80}" font-family="Arial, Helvetica, sans-serif" font-size="11">`,
    '<rect width="100%" height="100%" fill="white"/>',
    text(LEFT, 16, `${points.length} instances of ${Math.min(...lengths)} to ${Math.max(...lengths)} nt`, ''),
    dot(LEFT + PANEL, 12, true) + text(LEFT + PANEL + 8, 16, 'exact', ''),
    dot(LEFT + PANEL + 60, 12, false) + text(LEFT + PANEL + 68, 16, 'best path at the time limit', ''),
    `<g transform="translate(${LEFT} ${TOP})">${panel(points, 'barrier', { scale: energy, ticks: energy.ticks(5), label: 'kcal/mol' }, width)}</g>`,
    `<g transform="translate(${LEFT + PANEL} ${TOP})">${panel(points, 'seconds', { scale: time, ticks: decades, label: 'seconds' }, width)}</g>`,
    '</svg>\n',
  ].join('\n');
}

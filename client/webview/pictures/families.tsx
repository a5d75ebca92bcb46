// Bars or lines for an indexed variable.
import { useMemo, useState } from 'preact/hooks';
import type { Table } from '../../src/view-messages';
import { familyPicture, type Family, type FamilyPicture } from '../logic/families';
import { extent, formatCount, formatNumber, isNegligible } from '../logic/numbers';
import { Chart, type Plot } from './chart';

const FEWEST_MEMBERS = 3;
const MOST_FAMILIES = 200;

export function Families({ table }: { table: Table }) {
  const families = useMemo(
    () => table.families.filter(({ count }) => count >= FEWEST_MEMBERS).slice(0, MOST_FAMILIES),
    [table],
  );
  const [chosen, choose] = useState(0);
  const family = families[chosen] ?? families[0];
  if (!family) return null;
  return (
    <>
      {families.length > 1 && (
        <label class="filters">
          <span class="note">Picture of</span>
          <select
            value={families.indexOf(family)}
            onChange={({ currentTarget }) => choose(currentTarget.selectedIndex)}
          >
            {families.map(({ name, count }, position) => (
              <option value={position}>
                {name} ({formatCount(count)})
              </option>
            ))}
          </select>
        </label>
      )}
      <FamilyChart table={table} family={family} />
    </>
  );
}

function toPlot(picture: FamilyPicture, name: string): Plot {
  if (picture.kind === 'lines') return { x: picture.x, xLabel: 'Subscript', series: picture.lines };
  return {
    x: picture.values.map((_, position) => position),
    xLabel: 'Subscript',
    xText: (position) => picture.labels[position] ?? '',
    series: [{ label: name, values: picture.values, shape: 'bars' }],
  };
}

function FamilyChart({ table, family }: { table: Table; family: Family }) {
  const picture = useMemo(() => familyPicture(table, family), [table, family]);
  const plot = useMemo(() => toPlot(picture, family.name), [picture, family]);
  const label = `The values of ${family.name}. The table below has the same numbers.`;
  if (picture.kind !== 'labelled-bars') return <Chart plot={plot} label={label} />;

  const [least, greatest] = extent([0, ...picture.values]);
  const share = (length: number) => `${isNegligible(greatest - least) ? 0 : (100 * length) / (greatest - least)}%`;
  return (
    <figure class="bars" role="img" aria-label={label}>
      {picture.values.map((value, member) => (
        <>
          <code>{table.name[picture.rows[member]]}</code>
          <div class="lane" style={{ '--zero': share(-least) }}>
            <div
              class={value < 0 ? 'bar negative' : 'bar'}
              style={{ marginLeft: share(Math.min(0, value) - least), width: share(Math.abs(value)) }}
            />
          </div>
          <code class={isNegligible(value) ? 'faint' : ''}>{formatNumber(value, 3)}</code>
        </>
      ))}
    </figure>
  );
}

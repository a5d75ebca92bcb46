import { useMemo } from 'preact/hooks';
import type { Sparsity } from '../../src/view-messages';
import { count } from '../../src/wording';
import { extent, formatCount } from '../logic/numbers';

const SHADES = 4;
/** A matrix that is far from square is drawn no thinner than this. */
const MOST_ASPECT = 5;
/** Up to this many cells across, each is drawn apart from its neighbours. */
const MOST_SEPARATE_CELLS = 32;

/** One path for each shade, the fullest cells last. */
function shadePaths({ counts, gridColumns, gridRows }: Sparsity): string[] {
  const [, fullest] = extent(counts);
  const side = Math.max(gridColumns, gridRows) <= MOST_SEPARATE_CELLS ? 0.88 : 1;
  const paths = new Array<string>(SHADES).fill('');
  counts.forEach((filled, cell) => {
    if (filled === 0) return;
    const shade = Math.ceil((SHADES * Math.log1p(filled)) / Math.log1p(fullest)) - 1;
    const [x, y] = [cell % gridColumns, Math.floor(cell / gridColumns)].map((at) => at + (1 - side) / 2);
    paths[Math.min(shade, SHADES - 1)] += `M${x},${y}h${side}v${side}h${-side}z`;
  });
  return paths;
}

export function SparsityPlot({ name, sparsity }: { name: string; sparsity: Sparsity }) {
  const { rows, columns, nonzeros, gridRows, gridColumns } = sparsity;
  const paths = useMemo(() => shadePaths(sparsity), [sparsity]);
  const aspect = Math.min(MOST_ASPECT, Math.max(1 / MOST_ASPECT, columns / rows));
  const size = `${formatCount(rows)} × ${formatCount(columns)}, ${count(nonzeros, 'non-zero')}`;
  return (
    <figure class="sparsity">
      <figcaption>
        {name}
        <div class="note">{size}</div>
      </figcaption>
      <svg
        role="img"
        aria-label={`Where the non-zeros lie in ${name}`}
        viewBox={`0 0 ${gridColumns} ${gridRows}`}
        preserveAspectRatio="none"
        style={{ '--aspect': aspect, '--columns': columns }}
      >
        {paths.map((path, shade) => (
          <path d={path} opacity={0.4 + (0.6 * (shade + 1)) / SHADES} />
        ))}
      </svg>
    </figure>
  );
}

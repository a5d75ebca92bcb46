// minimise x₀² + 0.1 x₁² + x₂² − x₀x₂ − x₁  subject to  x₀ + x₁ + x₂ ≥ 1,  x ≥ 0,  with the calls of MOSEK's Task API.
// Run it with `node examples/library/qo1.mjs`, after `npm run build`.
import { boundkey, objsense, solsta, soltype, streamtype, Task } from 'quadric';

const task = new Task();
task.set_Stream(streamtype.log, (text) => process.stdout.write(text));

const c = [0, -1, 0];
task.appendcons(1);
task.appendvars(c.length);
for (let j = 0; j < c.length; j++) {
  task.putcj(j, c[j]);
  task.putvarbound(j, boundkey.lo, 0, Infinity);
  task.putacol(j, [0], [1]);
}
task.putconbound(0, boundkey.lo, 1, Infinity);

// The lower triangle of Q in ½ xᵀQx, so x₀² has the entry 2, and −x₀x₂ the one entry −1.
task.putqobj([0, 1, 2, 2], [0, 1, 0, 2], [2, 0.2, -1, 2]);
task.putobjsense(objsense.minimize);

task.optimize();
task.solutionsummary(streamtype.msg);

if (task.getsolsta(soltype.itr) === solsta.optimal) {
  console.log('objective:', task.getprimalobj(soltype.itr).toFixed(6));
  console.log('x:', ...task.getxx(soltype.itr).map((value) => value.toFixed(4)));
}

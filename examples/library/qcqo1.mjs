// The objective of qo1.mjs, subject to  x₀ + x₁ + x₂ − x₀² − x₁² − 0.1 x₂² + 0.2 x₀x₂ ≥ 1,  x ≥ 0.
// Run it with `node examples/library/qcqo1.mjs`, after `npm run build`.
import { boundkey, objsense, solsta, soltype, streamtype, Task } from 'quadric';

const task = new Task();
task.set_Stream(streamtype.log, (text) => process.stdout.write(text));

task.appendcons(1);
task.appendvars(3);
task.putcj(1, -1);
for (let j = 0; j < 3; j++) task.putvarbound(j, boundkey.lo, 0, Infinity);
task.putqobj([0, 1, 2, 2], [0, 1, 0, 2], [2, 0.2, -1, 2]);

// A row carries the ½ too. Its lower bound needs a concave function.
task.putarow(0, [0, 1, 2], [1, 1, 1]);
task.putqconk(0, [0, 1, 2, 2], [0, 1, 2, 0], [-2, -2, -0.2, 0.2]);
task.putconbound(0, boundkey.lo, 1, Infinity);
task.putobjsense(objsense.minimize);

task.optimize();
task.solutionsummary(streamtype.msg);

if (task.getsolsta(soltype.itr) === solsta.optimal) {
  console.log('objective:', task.getprimalobj(soltype.itr).toFixed(6));
  console.log('x:', ...task.getxx(soltype.itr).map((value) => value.toFixed(4)));
  console.log('y:', task.gety(soltype.itr)[0].toFixed(4));
}

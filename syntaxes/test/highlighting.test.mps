* SYNTAX TEST "source.quadric.mps"

NAME          my model
* <---- keyword.control.section.quadric.mps
*             ^^^^^^^^ string.unquoted.quadric.mps
OBJSENSE MAX
* <-------- keyword.control.section.quadric.mps
*        ^^^ constant.language.sense.quadric.mps
ROWS
* <---- keyword.control.section.quadric.mps
  N  cost $ in euros
* ^ storage.type.quadric.mps
*    ^^^^ entity.name.function.quadric.mps
*         ^^^^^^^^^^ comment.line.remark.quadric.mps
  G  17
*    ^^ entity.name.function.quadric.mps
COLUMNS
* <------- keyword.control.section.quadric.mps
    M1        'MARKER'  'INTORG'
*             ^^^^^^^^ keyword.other.marker.quadric.mps
    RHS       cost      1D3   17   -.5
*   ^^^ variable.other.quadric.mps
*             ^^^^ entity.name.function.quadric.mps
*                       ^^^ constant.numeric.quadric.mps
*                             ^^ entity.name.function.quadric.mps
*                                  ^^^ constant.numeric.quadric.mps
              cost      2
*             ^^^^ entity.name.function.quadric.mps
*                       ^ constant.numeric.quadric.mps
RHS
* <--- keyword.control.section.quadric.mps
    *rhs*     17        4
*   ^^^^^ entity.name.type.quadric.mps
*             ^^ entity.name.function.quadric.mps
*                       ^ constant.numeric.quadric.mps
BOUNDS
* <------ keyword.control.section.quadric.mps
  UP bnd       x         5
* ^^ storage.type.quadric.mps
*              ^ variable.other.quadric.mps
*                        ^ constant.numeric.quadric.mps
  FR x
*    ^ variable.other.quadric.mps
QCMATRIX      17
* <-------- keyword.control.section.quadric.mps
*             ^^ entity.name.function.quadric.mps
    x         y         1
*   ^ variable.other.quadric.mps
*             ^ variable.other.quadric.mps
*                       ^ constant.numeric.quadric.mps
CSECTION      k         0.0       QUAD
* <-------- keyword.control.section.quadric.mps
*                                 ^^^^ storage.type.quadric.mps
    t
*   ^ variable.other.quadric.mps
ENDATA
* <------ keyword.control.section.quadric.mps

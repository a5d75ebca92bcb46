\ SYNTAX TEST "source.quadric.lp"

Maximize \ the gain
\ <-------- keyword.control.section.quadric.lp
\        ^^^^^^^^^^ comment.line.backslash.quadric.lp
  gain: 2e3x - inflow + [ 2 x[1,2]^2 ] / 2
\ ^^^^ entity.name.function.quadric.lp
\       ^^^ constant.numeric.quadric.lp
\          ^ variable.other.quadric.lp
\            ^ keyword.operator.arithmetic.quadric.lp
\              ^^^^^^ variable.other.quadric.lp
\                       ^ punctuation.section.brackets.quadric.lp
\                           ^^^^^^ variable.other.quadric.lp
\                                      ^ keyword.operator.arithmetic.quadric.lp
Subject To
\ <---------- keyword.control.section.quadric.lp
  8[0]: minutes + gen =< 4 /* why */
\ ^^^^ entity.name.function.quadric.lp
\       ^^^^^^^ variable.other.quadric.lp
\                 ^^^ variable.other.quadric.lp
\                     ^^ keyword.operator.comparison.quadric.lp
\                          ^^^^^^^^^ comment.block.quadric.lp
  end: x >= 1
\ ^^^ entity.name.function.quadric.lp
  st >= 1
\ ^^ variable.other.quadric.lp
bounds
\ <------ keyword.control.section.quadric.lp
  -inf <= x
\  ^^^ constant.language.infinity.quadric.lp
  freedom free
\ ^^^^^^^ variable.other.quadric.lp
\         ^^^^ keyword.other.free.quadric.lp
Semi-Continuous
\ <--------------- keyword.control.section.quadric.lp
End
\ <--- keyword.control.section.quadric.lp

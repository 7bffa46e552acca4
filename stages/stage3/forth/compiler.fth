\ Words that run while a definition is compiled, and add to it. Their stack comments
\ show what they do then. An xt, or execution token, is the address of a word's cell.

: LITERAL   ( n -- )        HERE SWAP ,  COMPILE, ;       IMMEDIATE COMPILE-ONLY

\ A branch is followed by an int cell that holds its target, a position in the list.
\ <MARK gives the position that is compiled next. A hole is a target cell not yet filled.
: <RESOLVE  ( target -- )   POSTPONE LITERAL ;
: >MARK     ( -- hole )     HERE  0 POSTPONE LITERAL ;
: >RESOLVE  ( hole -- )     <MARK SWAP ! ;

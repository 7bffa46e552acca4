\ Everyday words that had to wait for IF and WHILE.

: ?DUP    ( n -- n n | 0 )  DUP IF DUP THEN ;
: ABS     ( n -- u )        DUP 0< IF NEGATE THEN ;
: MIN     ( a b -- c )      2DUP < IF DROP ELSE NIP THEN ;
: MAX     ( a b -- c )      2DUP < IF NIP ELSE DROP THEN ;
: SPACES  ( n -- )          BEGIN DUP 0> WHILE  SPACE 1-  REPEAT DROP ;

\ Checks that control words pair up. One that opens a structure leaves a number on the
\ stack for the word that will close it, and on top of that a tag for the number's kind.

1 CONSTANT HOLE      \ from IF, ELSE and WHILE
2 CONSTANT TARGET    \ from BEGIN
3 CONSTANT COUNTED   \ from DO

VARIABLE #OPEN       \ how many structures are open in this definition
VARIABLE WAY-OUT     \ how LEAVE finds its way, or 0 outside a DO loop

: OPENS   ( x kind -- x kind )  1 #OPEN +! ;
: CLOSES  ( x kind wanted -- x )
    #OPEN @ 0= ABORT" unbalanced control words: nothing is open for this word to close"
    <> ABORT" unbalanced control words: this word cannot close what is open"
    -1 #OPEN +! ;
: ALL-CLOSED  ( -- )
    #OPEN @ ABORT" unbalanced control words: an IF, BEGIN or DO is still open" ;

\ A name is hidden until its definition ends, so each of these calls the one before it.
: :  ( "name" -- )  :  0 #OPEN !  0 WAY-OUT ! ;
: ;  ( -- )         ALL-CLOSED  POSTPONE ; ;  IMMEDIATE COMPILE-ONLY

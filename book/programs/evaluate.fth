\ A stream over a string, and with it a word that interprets one.

VARIABLE CURSOR  VARIABLE LIMIT

: STRING-FORWARD  ( -- )       1 CURSOR +! ;
: STRING-CURRENT  ( -- char )  CURSOR @ C@ ;
: STRING-EOS      ( -- flag )  CURSOR @ LIMIT @ >= ;
CREATE STRING  ' STRING-FORWARD ,  ' STRING-CURRENT ,  ' STRING-EOS ,

: EVALUATE  ( ... addr u -- ... )
    OVER + LIMIT !  CURSOR !
    'INSTREAM @ >R  STRING 'INSTREAM !  DO-STREAM  R> 'INSTREAM ! ;

\ A stream over a string, and with it a word that interprets one.

VARIABLE CURSOR  VARIABLE LIMIT

: STRING-FORWARD  ( -- )       1 CURSOR +! ;
: STRING-CURRENT  ( -- char )  CURSOR @ C@ ;
: STRING-EOS      ( -- flag )  CURSOR @ LIMIT @ >= ;
CREATE STRING  ' STRING-FORWARD ,  ' STRING-CURRENT ,  ' STRING-EOS ,

: EVALUATE  ( ... addr u -- ... )
    'INSTREAM @ >R  CURSOR @ >R  LIMIT @ >R      \ the text may call EVALUATE too
    OVER + LIMIT !  CURSOR !  STRING 'INSTREAM !  DO-STREAM
    R> LIMIT !  R> CURSOR !  R> 'INSTREAM ! ;

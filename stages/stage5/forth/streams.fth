\ A stream is a source of characters with a place in it. It begins with three tokens,
\ which say how to move on, what is here, and whether this is the end.

: FIELD  ( offset "name" -- next )  CREATE DUP , CELL+  DOES> @ + ;

0 FIELD >FORWARD     \ ( -- )
  FIELD >CURRENT@    \ ( -- char )
  FIELD >EOS         \ ( -- flag )
CONSTANT /STREAM

VARIABLE 'INSTREAM   \ the stream that is being read

: FORWARD   ( -- )       'INSTREAM @ >FORWARD  @ EXECUTE ;
: CURRENT@  ( -- char )  'INSTREAM @ >CURRENT@ @ EXECUTE ;
: EOS       ( -- flag )  'INSTREAM @ >EOS      @ EXECUTE ;

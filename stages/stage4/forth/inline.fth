\ Text in a thread: a cell for its length, its bytes, and padding. The word before it
\ finds it by its own return address, and returns to after it.

: STRING,   ( "text" -- )            QUOTED  DUP ,  TEXT,  ALIGN ;
: INLINE    ( addr -- text u next )  DUP CELL+  SWAP @  2DUP + ALIGNED ;

: (S")      ( -- addr u )            R> INLINE >R ;
: (ABORT")  ( flag -- )              R> INLINE >R  ?ABORT ;
: ABORT"    ( "text" -- )            POSTPONE (ABORT")  STRING, ;  IMMEDIATE COMPILE-ONLY

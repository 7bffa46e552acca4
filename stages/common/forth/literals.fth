\ Words that work something out while a definition is compiled, and compile the result.

: [']      ( "name" -- )  '     POSTPONE LITERAL ;        IMMEDIATE COMPILE-ONLY
: [CHAR]   ( "name" -- )  CHAR  POSTPONE LITERAL ;        IMMEDIATE COMPILE-ONLY
: RECURSE  ( -- )         LATESTXT COMPILE, ;             IMMEDIATE COMPILE-ONLY

\ The outer interpreter.

VARIABLE 'NUMBER   ' NUMBER 'NUMBER !   \ what to try on a word that is not found
VARIABLE IDLE                           \ true between words, when a REPL may say ok

: DO-WORD  ( ... xt -- ... )
    STATE @ IF
        DUP #IMMEDIATE FLAG? IF RUN ELSE COMPILE, THEN
    ELSE
        DUP #COMPILE-ONLY FLAG?  OVER NAME-OF ?COMPILE-ONLY  RUN
    THEN ;
: DO-NUMBER  ( n -- n | )  STATE @ IF  POSTPONE LITERAL  ELSE  TRACE-NUMBER  THEN ;

: INTERPRET  ( ... addr u -- ... )
    2DUP FIND-NAME ?DUP IF  NIP NIP LINK> DO-WORD  ELSE  'NUMBER @ EXECUTE DO-NUMBER  THEN ;

: WORD-AHEAD?  ( -- flag )
    TRUE IDLE !  SKIP-BLANKS  FALSE IDLE !
    EOS IF  FALSE EXIT  THEN
    IN-FILE? IF  'INSTREAM @  DUP LAST-FILE !  >INFILE @ MARK-WORD  THEN  TRUE ;

\ A word may switch to another stream. When that one ends, we go back to our own.
: DO-STREAM  ( ... -- ... )
    'INSTREAM @ >R
    BEGIN
        BEGIN WORD-AHEAD? WHILE  PARSE-NAME INTERPRET  REPEAT
        'INSTREAM @ R@ =  R@ 'INSTREAM !
    UNTIL  R> DROP ;

\ Rust calls MAIN with the first line of each script or session, and of a session after an error.
: NEW-FILE  ( addr u handle caller -- textfile )
    OVER PAGE-OF  TUCK SWAP FILE-INIT  DUP >R ATTACH R> ;
: MAIN  ( ... line addr u handle -- ... )
    0 NEW-FILE  TUCK >LINE# !  'INSTREAM !  DO-STREAM  DONE ;

\ Every parsing word of stage 4 is built on these five primitives. TAKE-OVER points their code
\ fields at Forth, after which the interpreter in Rust could not even skip a comment.
: REPLACE  ( new old -- )  ^DODEFER OVER !  >DOER ! ;

CREATE INIT.MIND  /TEXTFILE ALLOT
CREATE INIT-NAME  S" init.mind" TEXT,  0 C,  ALIGN

: TAKE-OVER  ( -- )
    ['] NEXT-NAME    ['] PARSE-NAME REPLACE
    ['] NEXT-QUOTED  ['] QUOTED     REPLACE
    ['] SKIP-LINE    ['] \          REPLACE
    ['] SKIP-COMMENT ['] (          REPLACE
    ['] LOOK-UP      ['] FIND-NAME  REPLACE  EMPTY-INDEX ;
: START  ( -- )
    TAKE-OVER
    INIT.MIND 0 FILE-INIT  INIT-NAME 9 INIT.MIND FILE-OPEN
    INIT.MIND 'INSTREAM !  DO-STREAM
    INIT.MIND FILE-CLOSE  INIT-NAME INIT.MIND >INFILE-NAME !  DONE ;

\ Cutting the current stream into words. Nothing here knows what kind of stream it is.

: PEEK       ( -- char | -1 )  EOS IF -1 ELSE CURRENT@ THEN ;
: BLANK?     ( char -- flag )  DUP 8 >  OVER 14 < AND  SWAP 32 = OR ;
: LINE-END?  ( char -- flag )  DUP 10 =  SWAP 0< OR ;

: SKIP-BLANKS  ( -- )  BEGIN PEEK BLANK? WHILE FORWARD REPEAT ;
: SKIP-SPACES  ( -- )  BEGIN PEEK DUP BLANK? SWAP 10 <> AND WHILE FORWARD REPEAT ;

\ A stream cannot go back, so text is gathered as it passes, in stage 4's ring of text.
: NO-TEXT  ( -- addr 0 )  PARSED @ /TEXT 2* MOD  TEXT +  0 ;
: KEEP     ( addr u char -- addr u+1 )
    OVER /TEXT = ?TOO-LONG  2 PICK 2 PICK + C!  1+  1 PARSED +!  FORWARD ;

\ It steps over the blank after the word, but never into a line that may not exist yet.
: NEXT-NAME  ( "name" -- addr u )
    SKIP-SPACES  NO-TEXT
    BEGIN  PEEK DUP BLANK? OVER 0< OR 0=  WHILE KEEP REPEAT
    LINE-END? 0= IF FORWARD THEN ;

: NEXT-QUOTED  ( "text" -- addr u )
    NO-TEXT
    BEGIN  PEEK DUP [CHAR] " <>  WHILE  DUP LINE-END? [CHAR] " ?UNCLOSED  KEEP  REPEAT
    DROP FORWARD ;

: SKIP-LINE     ( -- )  BEGIN PEEK LINE-END? 0= WHILE FORWARD REPEAT ;
: SKIP-COMMENT  ( -- )
    BEGIN  EOS [CHAR] ) ?UNCLOSED  CURRENT@ [CHAR] ) <>  WHILE FORWARD REPEAT  FORWARD ;

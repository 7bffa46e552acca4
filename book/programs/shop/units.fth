\ A typo, three files down.
: EACH ( price "name" -- ) CREATE , DOES @ * ;

// Calls of functions, for ANTLR.
grammar Calls;
program : (call (';' | EOF))+ ;
call    : name=ID '(' (call (',' call)*)? ')' ;
COMMA   : ',' ;
ID      : [a-z]+ ;
BLANK   : [ \t\r\n]+ -> skip ;

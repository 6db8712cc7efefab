// The statements of a .macaw file. The text is cut into statements before it is parsed, so an error
// never spreads beyond its own. Nearly every decision takes one token, which keeps start-up short.
grammar Macaw;

// Entry rules.

declaration
  : ( parameter | formula | variable | automaton | queue | measure | network | importing | component | instance
    | requirement
    ) EOF
  ;
member : (variable | initial | transition) EOF ;
setting : name ('[' indexes+=expression ']')* '=' value=expression EOF ;
loneName : name EOF ;
loneUse : use EOF ;
lonePort : port EOF ;
loneDeclared : name family* EOF ;
loneBinding : binding EOF ;
lonePath : path EOF ;
loneComponentParameter : componentParameter EOF ;
loneArgument : argument EOF ;
loneExpression : expression EOF ;

// Statements that every kind of model has.

parameter : 'param' name '=' expression ;
formula : 'formula' name '=' expression ;
measure : 'measure' name family* '=' expression ;
family : '[' binding ']' ;

// Components and their instances.

importing : 'import' (STRING | name) ;
component : 'component' name ('(' (componentParameter (',' componentParameter)*)? ')')? '{' ;
componentParameter : kind=('event' | 'var' | 'formula' | 'instance')? name ('=' expression)? ;
instance : 'use' name family? '=' name ('(' (argument (',' argument)*)? ')')? ;
requirement : 'require' expression ;
argument : (name '=')? expression ;

// Automata, queues and variables.

variable : 'var' name family? ':' low=expression '..' high=expression ('=' first=expression)? ;
automaton : 'automaton' name family? ('[' (namedClass (',' namedClass)* | expression) ']')? '{' ;
namedClass : name ':' expression ;
initial : 'initial' share (',' share)* ;

// 's (2)' reads as a state and a number of members. The checker knows if the state has an argument.
share : name (expression | arguments expression?)? ;
transition : source=use '->' target=use (':' event? clause*)? ('for' binding)* ;

// A keyword that stands before '!' or '?' arrives here as a NAME.
event : NAME suffix* arguments? ('!' | '?' 'optional'?) ;
clause
  : keyword=('when' | 'after' | 'scv' | 'rate' | 'weight' | 'priority') expression
  | keyword='do' assignment (',' assignment)*
  ;
assignment : path '=' expression | '[' path '=' expression ('for' binding)+ ']' ;
queue : 'queue' name family? ':' put=port '->' take=port queueClause* ;
queueClause : keyword=('capacity' | 'priority') expression | keyword='leave' port 'optional'? ;
port : path arguments? ;
path : name suffix* ;
use : name arguments? ;

// Networks.

network : jobClass | station | route | subnet ;
jobClass : 'class' name ':' ('rate' arrivals | start (',' start)*) ;
arrivals : rate=expression ('scv' scv=expression)? 'at' name ;
start : expression 'at' name ;
station : 'station' name ':' stationClause* ;
stationClause
  : ('time' | 'rate' | 'servers' | 'scv' | 'capacity' | 'priority') expression
  | 'speed' ('by' 'class')? expression
  | 'fifo' | 'ps' | 'lifo' | 'block' | 'preempt'
  ;
route : 'route' (owner=name ':')? source=name '->' destination (',' destination)* ;
destination : to=name (expression ('as' becomes=name)? | 'as' becomes=name expression?)? ;
subnet : 'subnet' name ':' name (',' name)* ('limit' expression)? ;

// Expressions, loosest first.

expression : 'if' expression 'then' expression 'else' expression | disjunction ;
disjunction : conjunction ('or' conjunction)* ;
conjunction : negation ('and' negation)* ;
negation : 'not' negation | comparison ;
comparison : sum (('==' | '!=' | '<' | '<=' | '>' | '>=') sum)? ;
sum : product (('+' | '-') product)* ;
product : signed (('*' | '/') signed)* ;
signed : '-' signed | atom suffix* ('^' signed)? ;
suffix : '[' expression ']' | '.' name ;
atom : NUMBER | 'time' '(' 'until' expression ')' | reference arguments? | '(' expression ')' | array ;
array : '[' (expression ('for' binding | (',' expression)*))? ']' ;
arguments : '(' (expression (',' expression)*)? ')' ;
binding : name 'in' expression ('..' expression)? ;

// Only 'if' and 'not' could be misread at the start of an expression.
name : reference | 'if' | 'not' ;
reference
  : NAME | 'param' | 'measure' | 'var' | 'automaton' | 'queue' | 'initial' | 'when' | 'after' | 'scv'
  | 'rate' | 'weight' | 'priority' | 'do' | 'capacity' | 'leave' | 'then' | 'else' | 'or' | 'and'
  | 'for' | 'in' | 'class' | 'station' | 'route' | 'subnet' | 'at' | 'time' | 'servers'
  | 'speed' | 'by' | 'fifo' | 'ps' | 'lifo' | 'limit' | 'formula' | 'block' | 'preempt' | 'as'
  | 'import' | 'component' | 'use' | 'event' | 'instance' | 'optional' | 'require' | 'until'
  ;

PARAM : 'param' ;
FORMULA : 'formula' ;
MEASURE : 'measure' ;
IMPORT : 'import' ;
COMPONENT : 'component' ;
USE : 'use' ;
EVENT : 'event' ;
INSTANCE : 'instance' ;
OPTIONAL : 'optional' ;
REQUIRE : 'require' ;
VAR : 'var' ;
AUTOMATON : 'automaton' ;
QUEUE : 'queue' ;
INITIAL : 'initial' ;
WHEN : 'when' ;
AFTER : 'after' ;
SCV : 'scv' ;
RATE : 'rate' ;
WEIGHT : 'weight' ;
PRIORITY : 'priority' ;
DO : 'do' ;
CAPACITY : 'capacity' ;
LEAVE : 'leave' ;
CLASS : 'class' ;
STATION : 'station' ;
ROUTE : 'route' ;
SUBNET : 'subnet' ;
AT : 'at' ;
TIME : 'time' ;
UNTIL : 'until' ;
SERVERS : 'servers' ;
SPEED : 'speed' ;
BY : 'by' ;
FIFO : 'fifo' ;
PS : 'ps' ;
LIFO : 'lifo' ;
LIMIT : 'limit' ;
BLOCK : 'block' ;
PREEMPT : 'preempt' ;
AS : 'as' ;
IF : 'if' ;
THEN : 'then' ;
ELSE : 'else' ;
OR : 'or' ;
AND : 'and' ;
NOT : 'not' ;
FOR : 'for' ;
IN : 'in' ;

ARROW : '->' ;
RANGE : '..' ;
DOT : '.' ;
COMMA : ',' ;
COLON : ':' ;
SEND : '!' ;
LISTEN : '?' ;
ASSIGN : '=' ;
EQUAL : '==' ;
NOT_EQUAL : '!=' ;
LESS : '<' ;
LESS_OR_EQUAL : '<=' ;
GREATER : '>' ;
GREATER_OR_EQUAL : '>=' ;
PLUS : '+' ;
MINUS : '-' ;
TIMES : '*' ;
SLASH : '/' ;
CARET : '^' ;
OPEN_PARENTHESIS : '(' ;
CLOSE_PARENTHESIS : ')' ;
OPEN_BRACKET : '[' ;
CLOSE_BRACKET : ']' ;
OPEN_BRACE : '{' ;
CLOSE_BRACE : '}' ;

NUMBER : ([0-9]+ ('.' [0-9]+)? | '.' [0-9]+) ([eE] [+\-]? [0-9]+)? ;
STRING : '"' ~["\n]* '"' ;

// Which characters beyond ASCII are letters is checked afterwards: Unicode's tables are slow to load.
NAME : [a-zA-Z_\u0080-\u{10FFFF}] [a-zA-Z0-9_\u0080-\u{10FFFF}]* ;

NEWLINE : '\n' ;
BLANK : [ \t\f]+ -> skip ;
LINE_COMMENT : '//' ~'\n'* -> skip ;
BLOCK_COMMENT : '/*' COMMENT_TEXT '*'+ '/' -> skip ;
UNCLOSED_COMMENT : '/*' COMMENT_TEXT '*'* EOF ;
STRAY : . ;

fragment COMMENT_TEXT : (~'*' | '*'+ ~[*/])* ;

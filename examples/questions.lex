Ada	NP 3
Zoë	NP 1
is	V 4
happy	ADJ 2
rich	ADJ 2

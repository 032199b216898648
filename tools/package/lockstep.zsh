#compdef lockstep
# Completion for Zsh.
local -a offered
offered=(${(f)"$($words[1] --complete "${(@)words[2,CURRENT]}" 2>/dev/null)"})
compadd -S '' -- ${(M)offered:#*=}
compadd -- ${offered:#*=}
(( $#offered )) || _files

name: Flip
source code: |
  input: '0 1'
  blank: ' '
  start state: go
  synonyms:
    stop: {L: done}
  table:
    go:
      0: {write: 1, R}
      [1, x]: {write: 0, R}
      ' ': stop
    done:
positions:
  go: {x: 100, y: 100}

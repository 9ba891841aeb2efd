export const STYLES: string = `
:root { color-scheme: light; --ink: #17212f; --muted: #526074; --line: #d5dbe5; --accent: #1d4ed8; --bad: #b42318; }
* { box-sizing: border-box; }
body { margin: 0; background: #eef1f6; color: var(--ink); font: 1rem/1.5 system-ui, sans-serif; }
header { padding: .6rem 1rem; background: #ffdf6b; color: #3d2e00; font-size: .9rem; text-align: center; }
header strong { margin-right: .4rem; letter-spacing: .06em; text-transform: uppercase; }
main { display: grid; gap: 1rem; grid-template-columns: minmax(0, 1fr); max-width: 31rem; margin: 0 auto; padding: 1.5rem 1rem; }
section { padding: clamp(1rem, 4vw, 1.75rem); border-radius: .9rem; background: #fff; box-shadow: 0 1px 3px #17212f1f; overflow-wrap: anywhere; }
h1 { margin: 0 0 .75rem; font-size: 1.35rem; line-height: 1.25; }
h2 { margin: 0 0 .25rem; font-size: 1rem; }
p { margin: 0 0 1rem; }
p:last-child { margin-bottom: 0; }
dl { margin: 0 0 1.25rem; padding: .6rem 1rem; border-radius: .6rem; background: #f4f6fa; }
dl div { display: flex; gap: 1rem; align-items: baseline; justify-content: space-between; padding: .2rem 0; }
dt { flex: none; color: var(--muted); font-size: .9rem; }
dd { margin: 0; text-align: right; }
.amount { font-size: 1.35rem; font-weight: 700; }
form { display: grid; gap: .9rem; grid-template-columns: minmax(0, 1fr); }
form + form { margin-top: .9rem; }
.pair { display: grid; gap: .9rem; grid-template-columns: 1fr 1fr; align-items: end; }
label { display: block; margin-bottom: .25rem; font-size: .9rem; font-weight: 600; }
input, select, button { min-height: 2.75rem; border-radius: .5rem; font: inherit; }
input, select { width: 100%; padding: .5rem .75rem; border: 1px solid #7c889b; background: #fff; color: inherit; }
input[aria-invalid="true"] { border: 2px solid var(--bad); }
button { padding: .5rem 1rem; border: 1px solid var(--accent); background: var(--accent); color: #fff; font-weight: 600; cursor: pointer; }
button.quiet { border-color: var(--line); background: #fff; color: var(--accent); }
button:hover { filter: brightness(.94); }
:focus-visible { outline: 3px solid var(--accent); outline-offset: 2px; }
.hint { margin: .25rem 0 0; color: var(--muted); font-size: .875rem; }
.problem { padding: .6rem .9rem; border-radius: .5rem; background: #fef0ee; color: var(--bad); }
.notice { padding: .6rem .9rem; border-radius: .5rem; background: #e9f7ef; color: #14603a; }
.language { margin: 1rem 0 0; font-size: .875rem; text-align: right; }
a { color: var(--accent); }
ul { margin: .5rem 0 0; padding: 0; list-style: none; }
li { display: flex; gap: .75rem; align-items: center; justify-content: space-between; padding: .5rem 0; border-top: 1px solid var(--line); }
li button { flex: none; font-size: .875rem; }
li small { display: block; color: var(--muted); }
li.stacked { display: grid; gap: .5rem; grid-template-columns: minmax(0, 1fr); padding: .75rem 0; }
.entries { margin-bottom: 1rem; }
.entries strong { flex: none; }
code { font-family: ui-monospace, monospace; font-size: .9rem; }
@media (min-width: 56rem) {
  main { padding-top: 2.5rem; }
  main:has(section + section) { grid-template-columns: 29rem minmax(0, 1fr); align-items: start; max-width: 56rem; }
}
`;

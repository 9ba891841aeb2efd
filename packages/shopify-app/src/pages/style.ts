/** The ledger's own pages have the same colours, so a shopper sees one site. */
export const STYLE: string = `
:root{color-scheme:light dark;--page:#f4f3ef;--card:#fff;--ink:#1c1f23;--soft:#555c66;--line:#dcdad2;--field:#8b9099;--action:#175c45;--on-action:#fff;--bad:#a8321e}
@media(prefers-color-scheme:dark){:root{--page:#15171a;--card:#202328;--ink:#f0f1f2;--soft:#b0b6bf;--line:#3a3f47;--action:#7fd6b4;--on-action:#0d2019;--bad:#ff9d8a}}
*{box-sizing:border-box}
body{margin:0;padding:1rem;background:var(--page);color:var(--ink);font:1rem/1.5 system-ui,sans-serif;overflow-wrap:anywhere}
body.small{min-height:100vh;display:grid;place-items:center}
main{width:100%;max-width:44rem;margin:0 auto}
.small main{max-width:28rem}
.small .card{margin:0;padding:2rem 1.5rem;border-top:4px solid var(--action)}
header{display:flex;justify-content:space-between;gap:1rem;margin:.5rem 0 1.5rem;color:var(--soft)}
header a{white-space:nowrap}
h1{margin:0 0 .5rem;font-size:1.4rem;line-height:1.25}
h2{margin:0 0 .5rem;font-size:1.1rem}
p{margin:.5rem 0}
a{color:var(--action)}
code{display:block;padding:.5rem .75rem;background:var(--page);border-radius:.5rem;font-size:.875rem;user-select:all}
ul{margin:0;padding:0;list-style:none}
li{padding:.75rem 0;border-top:1px solid var(--line)}
li:last-child{padding-bottom:0}
.card{margin:1rem 0;padding:1.25rem;background:var(--card);border:1px solid var(--line);border-radius:.75rem}
.good,.bad{border-left:4px solid var(--action)}
.bad{border-left-color:var(--bad)}
.row,.buttons{display:flex;flex-wrap:wrap;align-items:center;gap:.5rem}
.row{justify-content:space-between}
.soft,small{color:var(--soft)}
small{display:block;font-size:.875rem;font-weight:400}
.tag{padding:.1rem .5rem;border:1px solid var(--line);border-radius:1rem;font-size:.8rem;white-space:nowrap}
.sum{display:flex;flex-wrap:wrap;justify-content:space-between;gap:.25rem 1rem;margin:1.25rem 0;padding:.75rem 0;border-block:1px solid var(--line);color:var(--soft)}
.sum strong{color:var(--ink);white-space:nowrap}
.action,::file-selector-button{display:inline-block;padding:.5rem 1rem;border:1px solid var(--line);border-radius:.5rem;background:none;color:inherit;font:inherit;font-weight:600;text-align:center;text-decoration:none;cursor:pointer}
.small .action{display:block;margin-top:.75rem;padding:.75rem 1rem}
.action.main{border-color:var(--action);background:var(--action);color:var(--on-action)}
:focus-visible{outline:3px solid var(--action);outline-offset:2px}
.field{margin:0 0 1rem}
.field small{margin-top:.25rem}
label{display:block;font-weight:600}
label .soft{font-weight:400}
input:not([type=checkbox]),select{width:100%;margin-top:.25rem;padding:.5rem .75rem;border:1px solid var(--field);border-radius:.5rem;background:var(--card);color:inherit;font:inherit}
[aria-invalid=true]{box-shadow:0 0 0 2px var(--bad)}
.test{margin:1.25rem 0 0;font-size:.8rem;color:var(--soft);text-align:center}`;

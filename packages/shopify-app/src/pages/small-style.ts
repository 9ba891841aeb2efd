/** The ledger's own pages look the same, so a shopper sees one site. */
export const SMALL_STYLE: string = `
:root{color-scheme:light dark;--page:#f4f3ef;--card:#fff;--ink:#1c1f23;--soft:#555c66;--line:#dcdad2;--action:#175c45;--on-action:#fff}
@media(prefers-color-scheme:dark){:root{--page:#15171a;--card:#202328;--ink:#f0f1f2;--soft:#b0b6bf;--line:#3a3f47;--action:#7fd6b4;--on-action:#0d2019}}
*{box-sizing:border-box}
body{margin:0;min-height:100vh;display:grid;place-items:center;padding:1rem;background:var(--page);color:var(--ink);font:1rem/1.5 system-ui,sans-serif;overflow-wrap:anywhere}
main{width:100%;max-width:28rem;padding:2rem 1.5rem;background:var(--card);border:1px solid var(--line);border-top:4px solid var(--action);border-radius:.75rem}
h1{margin:0 0 .5rem;font-size:1.4rem;line-height:1.25}
p{margin:.5rem 0}
.sum{display:flex;flex-wrap:wrap;justify-content:space-between;gap:.25rem 1rem;margin:1.25rem 0;padding:.75rem 0;border-block:1px solid var(--line);color:var(--soft)}
.sum strong{color:var(--ink);white-space:nowrap}
.action{display:block;margin-top:.75rem;padding:.75rem 1rem;border:1px solid var(--line);border-radius:.5rem;color:inherit;font-weight:600;text-align:center;text-decoration:none}
.action.main{border-color:var(--action);background:var(--action);color:var(--on-action)}
:focus-visible{outline:3px solid var(--action);outline-offset:2px}
.test{margin:1.25rem 0 0;font-size:.8rem;color:var(--soft);text-align:center}`;

/** After Shopify's admin, which the merchant has just come from. */
export const ADMIN_STYLE: string = `
:root{--page:#f1f1f1;--card:#fff;--ink:#303030;--soft:#616161;--line:#e3e3e3;--field:#8a8a8a;--link:#005bd3;--bad:#c70a24;--paid:#29845a;--failed:#e8a33d}
*{box-sizing:border-box}
body{margin:0;min-height:100vh;display:grid;grid-template:auto 1fr/13.5rem minmax(0,1fr);background:var(--page);color:var(--ink);font:.875rem/1.45 Inter,-apple-system,"Segoe UI",Roboto,system-ui,sans-serif;overflow-wrap:anywhere}
header{grid-column:1/-1;display:flex;align-items:center;gap:1rem;padding:1rem 1.25rem;background:#1a1a1a;color:#e3e3e3}
header strong{margin-right:auto;font-size:1rem;color:#fff;white-space:nowrap}
header a{color:inherit;white-space:nowrap}
nav{padding:.75rem;background:#ebebeb}
nav a{display:flex;justify-content:space-between;align-items:center;gap:.5rem;padding:.4rem .6rem;border-radius:.5rem;color:inherit;font-weight:500;text-decoration:none;white-space:nowrap}
nav a:hover,nav [aria-current=page]{background:#fafafa}
nav [aria-current=page]{font-weight:650}
nav b{padding:0 .5rem;border-radius:1rem;background:var(--bad);color:#fff;font-size:.75rem;line-height:1.25rem}
main{width:100%;max-width:66rem;margin:0 auto;padding:1.25rem 1.5rem 3rem}
main.settings,main.needsReview{max-width:50rem}
h1{margin:0;font-size:1.25rem;line-height:1.4}
h2{margin:0 0 .5rem;font-size:.875rem}
p{margin:.5rem 0}
a{color:var(--link)}
code{display:block;padding:.5rem .75rem;background:var(--page);border-radius:.5rem;user-select:all}
ul{margin:0;padding:0;list-style:none}
li{padding:.6rem 0;border-top:1px solid var(--line)}
li:last-child{padding-bottom:0}
li p{margin:.15rem 0}
summary{cursor:pointer}
.soft,small,dt{color:var(--soft)}
small{display:block;font-size:.75rem;font-weight:400}
.title,.row,.buttons,.tabs{display:flex;flex-wrap:wrap;align-items:center;gap:.5rem}
.title,.row{justify-content:space-between}
.title{margin-bottom:1rem}
.row h2{margin:0}
.card{margin:0 0 1rem;padding:1rem;background:var(--card);border-radius:.75rem;box-shadow:0 0 0 1px #0000000d,0 1px 1px #0000001f}
.card.bad{border-left:4px solid var(--bad)}
.card.flush{padding:0;overflow:hidden}
.card>.buttons:has(*){margin-top:.75rem}
.empty{padding:3rem 1rem;color:var(--soft);text-align:center}
.banner{margin:0 0 1rem;padding:.65rem 1rem;border-radius:.6rem}
.banner a{margin-left:.5rem;color:inherit}
.badge,.tag{display:inline-block;padding:.1rem .5rem;border-radius:.5rem;background:#0000000f;font-size:.75rem;font-weight:550;white-space:nowrap}
td .badge{margin:.1rem 0}
.info{background:#d5ebff;color:#003a5a}
.success{background:#c9f7d6;color:#014b40}
.warning{background:#ffe8b8;color:#5e4200}
.danger{background:#fed9dd;color:#8e0b21}
.action,::file-selector-button{display:inline-block;padding:.35rem .75rem;border:1px solid #ccc;border-radius:.5rem;background:var(--card);box-shadow:0 1px 0 #0000001a;color:inherit;font:inherit;font-weight:600;text-decoration:none;cursor:pointer}
.action.main{border-color:#1a1a1a;background:var(--ink);color:#fff}
.action.final{border-color:#8e0b21;background:var(--bad);color:#fff}
:focus-visible{outline:2px solid var(--link);outline-offset:1px}
.deed[open]{flex-basis:100%}
.deed[open]>summary{background:var(--line);box-shadow:none}
.deed form{margin-top:.5rem;padding:.5rem 1rem 1rem;border:1px solid var(--line);border-radius:.6rem;background:#fafafa}
.field{margin:.5rem 0 1rem}
.field small{margin-top:.25rem}
label{display:block;font-weight:550}
label .soft{font-weight:400}
input:not([type=checkbox]),select,textarea{display:block;width:100%;min-height:2.1rem;margin-top:.25rem;padding:.3rem .6rem;border:1px solid var(--field);border-radius:.5rem;background:var(--card);color:inherit;font:inherit;font-weight:400}
input[type=hidden]{display:none}
[aria-invalid=true]{box-shadow:0 0 0 2px var(--bad)}
.tabs{gap:.25rem}
.flush .tabs{padding:.5rem;border-bottom:1px solid var(--line)}
.tab{padding:.3rem .75rem;border-radius:.5rem;color:inherit;font-weight:550;text-decoration:none}
.tab:hover,.tab[aria-current=true]{background:#00000014}
#clear{margin:0 .5rem 0 auto}
.filters{display:flex;flex-wrap:wrap;align-items:end;gap:.5rem;padding:.75rem 1rem;font-size:.8125rem}
.filters label{flex:1 1 8rem}
.filters .wide{flex-basis:100%}
.filters button{min-height:2.1rem}
.scroll{overflow-x:auto}
table{width:100%;border-collapse:collapse;overflow-wrap:normal}
th,td{padding:.5rem 1rem;border-top:1px solid var(--line);text-align:left}
th{background:#f7f7f7;color:var(--soft);font-size:.75rem;font-weight:550}
td a{color:inherit;font-weight:600;text-decoration-color:#b5b5b5}
tbody tr:hover{background:#f7f7f7}
.whole,.number{white-space:nowrap}
.number{text-align:right;font-variant-numeric:tabular-nums}
.pager{justify-content:center}
.columns{display:grid;grid-template-columns:minmax(0,2fr) minmax(0,1fr);gap:1rem}
dl{margin:0}
dl div{display:flex;justify-content:space-between;gap:1rem;padding:.2rem 0}
dt{flex:none}
dd{margin:0;text-align:right}
#totals dd{font-weight:650}
#messages dl{margin-top:.5rem;padding:.5rem .75rem;border-radius:.5rem;background:#f7f7f7;font:.75rem/1.4 ui-monospace,monospace}
.stacked dl div{display:block}
.stacked dd{text-align:left}
.figures{display:grid;grid-template-columns:repeat(auto-fit,minmax(13rem,1fr));gap:0 1rem}
.figure b{margin-right:.5rem;font-size:1.5rem}
svg{display:block;width:100%;min-width:36rem;margin-top:.75rem;font-size:11px;fill:var(--soft)}
line{stroke:var(--line)}
.paid{--series:var(--paid)}
.failed{--series:var(--failed)}
rect{fill:var(--series)}
.key::before{content:"";display:inline-block;width:.6rem;height:.6rem;margin:0 .35rem 0 .75rem;border-radius:2px;background:var(--series)}
@media(max-width:52rem){body,.columns{display:block}nav{display:flex;flex-wrap:wrap}main{padding:1rem}}`;

const NOT_FOUND = [
  "(?:not|can ?not be|can't be|could ?n[o']t be|was ?n[o']t) found",
  "(?:does ?n[o']t|no longer) exists?",
  "(?:is ?n[o']t|is no longer|no longer) available",
  '(?:wurde |konnte )?(?:leider )?nicht gefunden(?: werden)?',
  'introuvable|non trouvée?',
  'no encontrad[ao]|não encontrad[ao]|non trovat[ao]',
  'niet gevonden|hittades inte|ikke (?:fundet|funnet)|ei löytynyt',
  'nie (?:została )?znalezion[aoy](?: strony)?|nenalezena|не найден[ао]?|не знайдено',
  'bulunamadı|tidak ditemukan',
].join('|');
const WHAT = [
  "page|file|document|product|item|article|post|content|nothing|page (?:you(?:'re| are| were)? (?:looking for|requested))",
  'seite|produkt|artikel|produit|p[aá]gina|producto|produto|prodotto|sidan|siden?|sivua',
  'strona|stránka|страница|товар|сторінку|sayfa|halaman',
].join('|');
const CODE = '(?:(?:http|error|fehler|erreur|errore?|ошибка) )?404(?: error)?';
const FILLER = '(?:o+ps|uh oh|sorry|error|the|this|that|requested|die|diese|la|cette|esta) ';
const WITHOUT_SPACES =
  '(?:お探しの)?ページ[がは]見つかりません(?:でした)?|页面(?:未找到|不存在)|找不到(?:页面|網頁)|페이지를 찾을 수 없습니다';
const OTHER_FORMS =
  "nothing (?:was )?found|no such page|we (?:can't|cannot|couldn't|could not) find (?:that|this|the) page.*";

const WHOLE = new RegExp(
  `^(?:${FILLER})*(?:${CODE}|(?:${CODE} )?(?:(?:${FILLER})*(?:(?:${WHAT}) )?(?:${NOT_FOUND})|${OTHER_FORMS}|${WITHOUT_SPACES})(?: ${CODE})?)$`,
);

/** True of "Page not found | Hats", but not of "How to mend a page that is not found". */
export function saysNotFound(heading: string): boolean {
  return heading
    .toLowerCase()
    .replaceAll('’', "'")
    .split(/\s-\s|[|–—·•»:]/)
    .some((part) => WHOLE.test(part.replace(/[^\p{L}\p{N}']+/gu, ' ').trim()));
}

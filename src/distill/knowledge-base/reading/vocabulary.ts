import { wordSet } from '../../../core/prose/text.ts';

// English words that the rules know. They say what cannot name a topic, never what can.

/** Grammar words, and the verbs and adjectives that any text has. None is part of a concept's name. */
export const COMMON = wordSet(`
  a about above across after again against all almost along already also although always am among an and another any
  are around as at back be because been before being below between both but by can cannot could did do does doing done
  down due during each either else enough even ever every few for from further had has have having he her here him his
  how however i if in including instead into is it its itself just least less let like many may me might more most much
  must my neither never no nor not now of off often on once one only onto or other others otherwise our out over own
  per rather same shall she should since so some still such than that the their them then there therefore these they
  this those though three through thus to too two under unless until up upon us very via was we well were what when
  where whether which while who whose why will with within without would yet you your etc
  add allow become begin call choose come consider contain create define describe ensure find get give go happen include
  keep know make mean need provide put receive remain require return run see seem send set show specify support take tell
  try use want work added based called defined following given made provided required specified used using
  able additional available better certain common complete correct current different easy entire existing few first full
  general good important large last later main multiple necessary new next old original particular possible previous real
  recent second several similar simple single small special specific various whole
`);

/** Nouns too broad to be a topic, or to tell one claim's subject from another's. */
export const BROAD = wordSet(`
  amount approach case change code content count data default detail document documentation element example field figure file form
  function guide information issue item kind length level library limit line list maximum method minimum name note number object
  option order page paper parameter part point problem project property purpose reason result section size step string
  table thing time total user value version way
`);

/** Written with capitals, though they name nothing that a page could be about. */
export const NO_NAME = wordSet(`
  january february march april may june july august september october november december monday tuesday wednesday
  thursday friday saturday sunday english appendix chapter theorem lemma warning todo null true false optional recommended
  api url uri id ui os io cpu ram cli faq pr ok rfc http https json xml html yaml css pdf ascii utf utf-8 kb mb gb ms ip
  post get put delete readme ai university institute inc
`);

/** Headings that any document may have. */
export const STOCK_HEADING =
  /^(abstract|introduction|overview|summary|background|motivation|conclusions?|discussion|(related|future) work|getting started|quick ?start|install\w*|usage|examples?|features|notes?|options|configuration|requirements|contributing|next steps|errors?|warnings?|testing|troubleshooting|faq|servers?|clients?|best practices|简介|介绍|概述|安装|使用|示例|总结)$/i;

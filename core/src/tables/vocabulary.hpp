// The words by which columns are known. The words of a list are separated by spaces. Only ASCII has
// its case folded, so other words are here in both spellings.
#pragma once

#include <array>
#include <string_view>

#include "tables/names.hpp"

namespace labelprop::tables::vocabulary {

struct end_words {
  std::string_view sources;
  std::string_view targets;
  naming named;
};

inline constexpr std::array<end_words, 5> ends{{
    {"source src", "target trg tgt dst dest destination", naming::certain},
    {"from", "to", naming::certain},
    {"source src from origin sender ego parent start quelle von origen fuente desde origem fonte "
     "origine sorgente bron van källa från kilde fra źródło Źródło kaynak источник Источник откуда "
     "Откуда 源 起点 来源 始点",
     "target trg tgt dst dest destination to sink receiver recipient alter child end ziel nach "
     "destino objetivo hasta alvo para cible vers destinazione doel naar mål till til cel hedef "
     "цель Цель куда Куда 目标 终点 終点",
     naming::usual},
    {"head subject", "tail object", naming::usual},
    {"vertex1", "vertex2", naming::usual},
}};

/// Each two letters may name the ends.
inline constexpr std::string_view letters = "uv ij st ab xy vw";

/// The likeliest come first.
inline constexpr std::string_view weights =
    "weight value weights edgeweight combinedscore gewicht poids peso vikt waga вес Вес 权重 重み";

inline constexpr std::string_view amounts =
    "w wt n count counts cnt freq frequency score strength rating stars similarity sim amount "
    "total volume flow traffic calls messages emails interactions times intensity probability "
    "prob confidence correlation corr plays passengers trips quantity qty anzahl";

inline constexpr std::string_view quantities =
    "t ts time timestamp unixts datetime date when at on created updated since until start end "
    "epoch year quarter month week weekday day hour minute second tick step period duration age "
    "zeit datum jahr fecha distance dist length len km miles meters metres cost price latency "
    "delay dissimilarity hops entfernung rank lat lon latitude longitude pvalue pval qvalue padj "
    "fdr";

inline constexpr std::string_view codes =
    "type typ etype kind category cat class code layer level label group cluster community "
    "relation relationship predicate status state flag directed color colour style width opacity "
    "size zip gender sex region department channel mode round wave season episode book chapter "
    "session batch version fold split tag";

inline constexpr std::string_view ids =
    "id ids uid uuid edgeid rowid rownum eid key index idx row no nr number num unnamed #";

/// Each list is one kind of thing.
inline constexpr std::array<std::string_view, 27> kinds{
    "user person people customer client member author coauthor actor actress director employee "
    "manager boss supervisor colleague student teacher advisor adviser mentor friend follower "
    "buyer seller player reviewer rater voter donor owner developer contributor inventor "
    "legislator senator patient doctor reader listener viewer visitor participant woman character "
    "hero account",
    "item product sku asin",
    "movie film title show anime video",
    "book isbn comic",
    "song track album playlist",
    "artist band",
    "paper article publication document doc patent",
    "post tweet thread comment question",
    "page url site website domain",
    "tag hashtag keyword topic genre skill word term",
    "gene protein",
    "chemical compound drug metabolite",
    "disease phenotype symptom",
    "pathway reaction",
    "cell sample tissue",
    "event meeting",
    "group club team committee forum subreddit board",
    "company firm organization organisation org business employer institution school",
    "project repo repository",
    "course",
    "place location venue city country store shop restaurant hotel",
    "order basket transaction invoice",
    "plant flower",
    "pollinator insect",
    "recipe",
    "ingredient",
    "game app"};

/// What one vertex is to another of its kind. So are the words for ends, and those in -ed, -ee and
/// -ing.
inline constexpr std::string_view roles =
    "node vertex neighbor neighbour other similar next previous prev reply reference ref winner "
    "loser home away left right first partner peer contact spouse predator prey upstream "
    "downstream successor predecessor dependency lender borrower link caller exporter importer";

inline constexpr std::array<std::string_view, 12> months{
    "jan january",  "feb february", "mar march",  "apr april",          "may",
    "jun june",     "jul july",     "aug august", "sep sept september", "oct october",
    "nov november", "dec december"};

inline constexpr std::string_view sums =
    "total totals grandtotal sum all summe gesamt totale somme";

}  // namespace labelprop::tables::vocabulary

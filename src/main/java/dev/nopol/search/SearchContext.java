package dev.nopol.search;

/** What the parts of one search share. */
record SearchContext(SearchScope scope, SearchLog log, PassingTests sampler) {}

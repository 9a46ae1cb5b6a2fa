package dev.nopol.search;

/** What the parts of one search share. */
public record SearchContext(SearchScope scope, SearchLog log, PassingTests sampler) {}

namespace YcActors.Connectors.Mqtt;

/// <summary>
/// What one session takes from the broker. A lasting session also keeps whatever an earlier run subscribed to, under
/// other settings or another release, and those messages would fill its queue while the dispatcher is away.
/// </summary>
/// <param name="Filters">The topics that are wanted.</param>
/// <param name="Share">What goes before each filter to make it a shared subscription, or nothing.</param>
internal sealed record Subscriptions(string[] Filters, string Share = "")
{
    // Each further level doubles the filters that could match.
    private const int MostLevels = 8;

    /// <summary>Filters that this session may be left with, and that are dropped whenever it connects.</summary>
    public string[] Former { get; init; } = [];

    /// <summary>Input does not: a retained event is an old one, and would be applied at every connection.</summary>
    public bool WantsRetained { get; init; }

    public IEnumerable<string> Wanted => Filters.Select(filter => Share + filter);

    /// <summary>As much of these as the broker allows.</summary>
    public Subscriptions Under(BrokerTerms terms) => this with
    {
        Filters = terms.HasWildcards ? Filters : [.. Filters.Select(Topics.WithoutWildcards).OfType<string>()],
        Share = terms.Shares ? Share : "",
    };

    public bool Wants(string topic) => Filters.Any(filter => Topics.Match(topic, filter));

    /// <summary>
    /// Every filter that could have brought a message that is not wanted. MQTT has no way to ask a broker what a
    /// session is subscribed to, but dropping a filter that it does not have does no harm.
    /// </summary>
    public IEnumerable<string> Bringing(string topic)
    {
        var (levels, filters, starts) = (topic.Split('/'), new List<string> { "#" }, new List<string> { "" });
        foreach (var level in levels.Take(MostLevels))
        {
            starts = [.. starts.SelectMany(start => new[] { $"{start}{level}/", $"{start}+/" })];
            filters.AddRange(starts.Select(start => start + "#"));
        }

        return filters.Concat(levels.Length > MostLevels ? [] : starts.Select(start => start[..^1]))
            .Select(filter => Share + filter);
    }
}

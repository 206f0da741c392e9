namespace YcActors.Connectors.Mqtt;

/// <summary>How a session has fared lately, and so how long it waits before it connects again.</summary>
/// <param name="Failures">Attempts in a row that got no connection.</param>
/// <param name="Drops">Connections in a row that ended early.</param>
internal readonly record struct Setbacks(int Failures, int Drops)
{
    /// <summary>Longer than any wait, or two clients that take turns at a session would both seem well.</summary>
    public static readonly TimeSpan SteadyAfter = TimeSpan.FromSeconds(30);

    public bool IsUnsteady => Drops >= 3;

    /// <summary>A failed attempt costs the broker little, while each new connection publishes every crane.</summary>
    public TimeSpan Wait => TimeSpan.FromSeconds(
        Math.Clamp(Math.Pow(2, Math.Max(Failures, Drops) - 2), 1, Failures > 0 ? 4 : 16));

    public Setbacks Failed() => new(Failures + 1, 0);

    public Setbacks Dropped() => new(0, Drops + 1);
}

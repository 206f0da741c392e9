namespace YcActors.Yard;

/// <summary>A command with a time, which may be long before it is heard, and comes from its sender's clock.</summary>
internal abstract record TimedCommand(DateTimeOffset At) : Command
{
    /// <summary>How far a time may be from ours, through delay or a drifting clock, and still count as now.</summary>
    public static readonly TimeSpan Tolerance = TimeSpan.FromSeconds(30);

    private static readonly TimeSpan Slack = TimeSpan.FromSeconds(5);

    /// <summary>How far in the future the sender dated it, before <see cref="HeardAt"/> put that right.</summary>
    public TimeSpan Ahead { get; init; }

    /// <summary>Its sender's clock is fast, so it counts as made now, however long it has been on its way.</summary>
    public bool HidesItsAge => Ahead > Tolerance;

    /// <summary>The time as the sender wrote it, which still orders that one sender's commands.</summary>
    public DateTimeOffset Dated => At + Ahead;

    /// <summary>
    /// The time that later commands must reach to overrule this one. A time that we had to put right is only a guess,
    /// so it gives way to a rightly dated command that was on its way at the same moment.
    /// </summary>
    public DateTimeOffset AsOf => At - (Ahead < Slack ? Ahead : Slack);

    /// <summary>Nothing that we hear of has happened in the future.</summary>
    public TimedCommand HeardAt(DateTimeOffset now) => At > now ? this with { At = now, Ahead = Dated - now } : this;

    /// <summary>Whether its sender's clock and ours agree that it has only just happened.</summary>
    public bool IsTimely(DateTimeOffset now) => (Dated - now).Duration() <= Tolerance;

    /// <summary>
    /// Whether an earlier command, with this <see cref="AsOf"/> and <see cref="Dated"/>, happened after this one.
    /// One that was dated far ahead does not outrank a timely one: its sender's clock has been put right since.
    /// </summary>
    public bool IsOvertaken(DateTimeOffset asOf, DateTimeOffset dated, DateTimeOffset now) =>
        At < asOf || (Dated < dated && !(IsTimely(now) && dated - Dated > Tolerance));
}

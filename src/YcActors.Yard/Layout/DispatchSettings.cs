namespace YcActors.Yard.Layout;

/// <summary>What a job weighs that has no weight of its own. A tractor's wait soon becomes a quay crane's.</summary>
internal sealed record WorkWeights(
    double Discharge = 2, double Load = 3, double Receive = 1, double Deliver = 1, double Housekeeping = 1);

/// <summary>The terminal file's <c>dispatch</c> section. The benchmark <c>defaults</c> varies each default.</summary>
internal sealed record DispatchSettings
{
    /// <summary>Jobs that arrive further ahead than this are not planned yet. Seeing further never hurt.</summary>
    public TimeSpan Horizon { get; init; } = TimeSpan.FromHours(2);

    /// <summary>The real time that one crane's search may take.</summary>
    public TimeSpan Search { get; init; } = TimeSpan.FromSeconds(2);

    /// <summary>Null for no limit. One that is set holds exactly, whereas the default grows in a backlog.</summary>
    public TimeSpan? OvertakeLimit
    {
        get;
        init => (field, OvertakeLimitGrows) = (value, false);
    } = TimeSpan.FromMinutes(10);

    public bool OvertakeLimitGrows { get; private init; } = true;

    /// <summary>A road truck that has waited this long goes before vessel work.</summary>
    public TimeSpan RoadWaitLimit { get; init; } = TimeSpan.FromMinutes(15);

    public WorkWeights WorkWeights { get; init; } = new();

    /// <summary>An instruction changes only to save more waiting than this. Up to a minute costs no waiting.</summary>
    public TimeSpan SwitchThreshold { get; init; } = TimeSpan.FromSeconds(15);

    /// <summary>Shorter gains little, since rows are also redrawn whenever their cranes' waits drift apart.</summary>
    public TimeSpan ZoneWindow { get; init; } = TimeSpan.FromHours(1);

    /// <summary>Whether cranes change rows without an operator's consent.</summary>
    public bool AutomaticTransfers { get; init; }

    /// <summary>Whether only numbers count: no lift, position or resumption is taken for an acknowledgement.</summary>
    public bool RequireAcknowledgement { get; init; }

    /// <summary>Whether plans use the lift and gantry times that the real cranes have lately taken.</summary>
    public bool LearnTimes { get; init; } = true;

    /// <summary>Whether the dispatcher only listens and plans, and instructs nobody. The file cannot set it.</summary>
    public bool Shadow { get; init; }

    /// <summary>
    /// A vehicle that is overdue and silent for this long leaves the plan. It may be long, since a crane turns from an
    /// overdue vehicle anyway.
    /// </summary>
    public TimeSpan NoShow { get; init; } = TimeSpan.FromMinutes(30);

    /// <summary>
    /// A job whose vehicle is overdue and silent for this long is cancelled, until it arrives after all.
    /// </summary>
    public TimeSpan NoShowExpiry { get; init; } = TimeSpan.FromHours(12);

    /// <summary>This long after a job has finished, its id may name a new job.</summary>
    public TimeSpan JobIdReuse { get; init; } = TimeSpan.FromHours(12);

    /// <summary>A crane that shows no sign of following its instruction for this long raises an alert.</summary>
    public TimeSpan CraneSilence { get; init; } = TimeSpan.FromMinutes(5);

    /// <summary>How long an aborted lift stays out of the plan.</summary>
    public TimeSpan AbortHoldOff { get; init; } = TimeSpan.FromMinutes(2);

    /// <summary>What a second past a job's due time costs, as a multiple of a second of its wait.</summary>
    public double LatenessFactor { get; init; } = 2;
}

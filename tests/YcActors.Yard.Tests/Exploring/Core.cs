using YcActors.Yard.Authority;
using YcActors.Yard.Cranes;
using YcActors.Yard.Layout;

namespace YcActors.Yard.Tests.Exploring;

/// <summary>
/// The production functions that the exploration runs. A test may put a faulty one in the place of each.
/// </summary>
internal sealed record Core
{
    public Func<Grant, Stretch, Stretch[], int, Grant?> Send { get; init; } = Interlock.Send;

    public Func<Grant, int, Stretch[], int, Grant?> Admit { get; init; } = Interlock.Admit;

    public Func<Grant, string, Grant> Dismiss { get; init; } = Interlock.Dismiss;

    public Func<Grant, Row, int, long?, Grant> Hear { get; init; } = Grants.Hear;

    public Func<Grant, Grant> Stop { get; init; } = Grants.Stop;

    public Func<Grant, long?, Grant> Resume { get; init; } = Grants.Resume;

    /// <summary>A stored crane under an edited file, or after a restore at the given time.</summary>
    public Func<Terminal, YardCrane, Row, DateTimeOffset?, Grant> Fit { get; init; } =
        (terminal, crane, before, restoredAt) =>
            CraneFitting.Fit(terminal, crane, before.Blocks, restoredAt, DateTimeOffset.UnixEpoch).Grant;

    /// <summary>Whether every row waits for every crane after a restore.</summary>
    public bool AllWait { get; init; } = true;
}

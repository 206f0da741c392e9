using YcActors.Yard.Layout;
using YcActors.Yard.Rows;

namespace YcActors.Actors.Runtime;

/// <summary>One reading of the terminal file, which lasts until the next reload.</summary>
/// <param name="findings">What the database held before any row was fitted to it.</param>
internal sealed class Edition(Terminal filed, StartUpFindings findings)
{
    /// <summary>With the file's own times.</summary>
    public Terminal Filed { get; } = filed;

    /// <summary>With the times that have been learnt since.</summary>
    public Terminal Terminal { get; private set; } = filed;

    public StartUpFindings Findings => findings;

    public void Learn(LearntTimes times) => Terminal = Filed.With(times);
}

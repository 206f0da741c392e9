namespace YcActors.Actors.Messages;

/// <summary>The stages of a reload. Every node finishes one before any begins the next.</summary>
internal enum ReloadStage
{
    /// <summary>Read the terminal file.</summary>
    Read,

    /// <summary>Hold new requests back, and finish those under way.</summary>
    Pause,

    /// <summary>See whether open jobs are in the file's way.</summary>
    Examine,

    /// <summary>If the database says that the reload happens, put the file in force.</summary>
    Switch,

    /// <summary>Let requests in again.</summary>
    Resume,
}

/// <summary>Answered by a <see cref="ReloadAnswer"/>.</summary>
internal sealed record ReloadStep(string Id, ReloadStage Stage);

/// <param name="Digest">Of the file that the node has read.</param>
/// <param name="IsNews">Whether that differs from the one that it runs on.</param>
internal sealed record ReloadAnswer(Yard.Refusal? Refusal = null, string? Digest = null, bool IsNews = false);

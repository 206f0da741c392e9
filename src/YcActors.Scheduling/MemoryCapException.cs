namespace YcActors.Scheduling;

/// <summary>A best-first search needed more memory than a search may use.</summary>
public sealed class MemoryCapException : Exception
{
    internal MemoryCapException(string message)
        : base(message)
    {
    }
}

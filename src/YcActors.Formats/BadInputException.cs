namespace YcActors.Formats;

/// <summary>A fault that the user can mend. The message names the cause and the remedy, and is shown as it is.</summary>
internal sealed class BadInputException(string message) : Exception(message);

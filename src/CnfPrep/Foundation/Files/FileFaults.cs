namespace CnfPrep.Foundation;

/// <summary>Turns the file system's exceptions into coded errors.</summary>
internal static class FileFaults
{
    public static bool IsFileFault(Exception exception) => exception is IOException or UnauthorizedAccessException;

    /// <summary>Opens a file unbuffered, to be read in large blocks.</summary>
    public static FileStream OpenRead(string path)
    {
        try
        {
            return new FileStream(
                path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite | FileShare.Delete, bufferSize: 0);
        }
        catch (Exception exception) when (IsFileFault(exception) || exception is ArgumentException)
        {
            throw CannotRead(path, exception);
        }
    }

    public static CnfException CannotRead(string path, Exception cause) =>
        new(FileCodes.CannotRead, $"Cannot read the file: {Reason(path, cause)}", path, cause);

    public static CnfException CannotWrite(string path, Exception cause) =>
        new(FileCodes.CannotWrite, $"Cannot write the file: {Reason(path, cause)}", path, cause);

    /// <summary>
    /// The system's own words, without the path of a temporary file, which means nothing to the user.
    /// </summary>
    public static string SystemMessage(Exception cause) => cause switch
    {
        UnauthorizedAccessException => "permission is denied.",
        ArgumentOutOfRangeException => "the file is larger than the system allows.",
        _ => cause.Message.Split(" : '")[0].TrimEnd('.') + ".",
    };

    private static string Reason(string path, Exception cause) => cause switch
    {
        _ when Directory.Exists(path) => "it is a folder. Name a file.",
        FileNotFoundException => "it does not exist. Check the path.",
        DirectoryNotFoundException => "its folder does not exist. Check the path, or create the folder.",
        ArgumentException and not ArgumentOutOfRangeException => "the path is empty or not valid.",
        _ => SystemMessage(cause),
    };
}

fn main() -> std::process::ExitCode {
    chowder::cli::main()
}

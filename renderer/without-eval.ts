import * as z from "zod";

// Imported before any schema is made: zod would otherwise compile them, which the content security policy forbids.
z.config({ jitless: true });

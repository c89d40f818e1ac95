/** A small workspace with a finished, a begun, a drafted and an archived feature. */
export const SHOP = {
  "projects/acme/shop/specs/001-cart/tasks.md": "- [x] T001 Cart\n",
  "projects/acme/shop/specs/002-pay/spec.md": "# Pay",
  "projects/acme/shop/specs/002-pay/tasks.md":
    "- [ ] T001 P1 [US1] Card form\n- [ ] T014 Charge (depends on T001)\n  - Mind 3-D Secure\n  - [ ] T015 Retry\n- [ ] T016 BLOCKED: Refund\n",
  "projects/acme/shop/specs/003-gift/spec.md": "[NEEDS CLARIFICATION: a?]",
  "projects/acme/shop/specs/archive/000-old/tasks.md": "- [ ] T001 Old card\n",
};
